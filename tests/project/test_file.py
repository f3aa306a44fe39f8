import json
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shipdesk
from shipdesk.project.errors import ProjectError
from shipdesk.project.storage import file
from shipdesk.project.storage.file import parse_project
from tests.support import FIXTURES, TEE, data, grillage, many_plates, panel, panels, plate, plates, project, reopened


@given(plates(), panels(), st.text(st.characters(exclude_categories=["Cs"]), max_size=30))
def test_save_then_load_is_identity(one_plate, one_panel, notes):
    original = project(plates=[one_plate], panels=[one_panel], grillages=[grillage()], notes=notes)
    assert reopened(original) == original


@pytest.mark.parametrize("parts", [{"sizing": {"shapes": []}}, {"plates": [plate(axial_mpa={"combined": 0})]}])
def test_empty_values_that_mean_something_are_kept(parts):
    assert reopened(project(**parts)) == project(**parts)


def holds(whole, part):
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    return len(whole) == len(part) and all(map(holds, whole, part)) if isinstance(part, list) else whole == part


@pytest.mark.parametrize("name", ["version-1", "version-1-spaces"])
def test_a_version_1_file_opens_whole(tmp_path, name):
    old, new = FIXTURES / f"{name}.shipdesk", tmp_path / "new.shipdesk"
    shipdesk.save(shipdesk.load(old), new)
    assert holds(json.loads(new.read_bytes()), json.loads(old.read_bytes()))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_other_unicode_encodings_read_alike(encoding):
    text = json.dumps(data(name="Køl"), ensure_ascii=False, indent=1).replace("\n", "\r\n")
    assert parse_project(text.encode(encoding)) == project(name="Køl")


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"plates": [plate(thickness_mm=-10)]}, ['plate "Keel"', "thickness_mm", "-10"]),
        ({"plates": [plate(thickness_mm="12")]}, ["Keel", "thickness_mm", "must be a number"]),
        ({"plates": [plate(thickness_mm=True)]}, ["Keel", "thickness_mm", "must be a number"]),
        ({"plates": [plate(thickness_mm=float("nan"))]}, ["Keel", "thickness_mm", "finite"]),
        ({"plates": [plate(thickness_mm=10**400)]}, ["Keel", "thickness_mm", "so large"]),
        ({"plates": [plate(axial_mpa={"stilwater": 1})]}, ["Keel", "stilwater", "did you mean stillwater"]),
        ({"plates": [plate(axial_mpa={"wave": -1})]}, ["Keel", "axial_mpa.wave", "negative"]),
        ({"plates": [plate(axial_mpa=80)]}, ["Keel", "axial_mpa", "object"]),
        ({"plates": [plate(axial_mpa={"wave": 1, "combined": 1})]}, ["Keel", "combined", "not both"]),
        ({"plates": [plate(shear_mpa={"combined": 1})]}, ["Keel", "axial_mpa", "one form"]),
        ({"plates": [plate(material="DH36")]}, ["Keel", "material", "DH36"]),
        ({"plates": [plate(edges="fixed")]}, ["Keel", "edges", "clamped"]),
        ({"plates": [plate(), plate()]}, ["Keel", "name", "another plate"]),
        ({"plates": [plate(name=" ")]}, ["name", "empty"]),
        ({"plates": [{key: value for key, value in plate().items() if key != "name"}]}, ["plate 1", "name", "missing"]),
        ({"panels": [panel(model="herzog", pressure_kpa={"wave": 1})]}, ["Deck", "pressure_kpa", "Herzog"]),
        ({"panels": [panel(profile={"shape": "tee", "web_mm": [200, 8]})]}, ["Deck", "flange_mm", "needs a flange"]),
        ({"panels": [panel(profile=TEE | {"web_mm": [8, 200]})]}, ["Deck", "web_mm", "thicker"]),
        ({"panels": [panel(profile=TEE | {"web_mm": [200]})]}, ["Deck", "web_mm[1]", "missing"]),
        ({"panels": [panel(free_spacing_mm=[800, 600])]}, ["Deck", "free_spacing_mm", "least"]),
        ({"grillages": [grillage(bays=2.5)]}, ["Frames", "bays", "whole"]),
        ({"materials": {"MS": {"yield_mpa": 0}}}, ['material "MS"', "yield_mpa"]),
        ({"statistics": {"waves": {"cov": 0.1}}}, ["waves", "not a variable"]),
        ({"combination": {"k_d": "from_length"}}, ["k_d", "length"]),
        ({"sizing": {"excluded": ["HP 1x1"]}}, ["excluded", "HP 1x1"]),
        ({"version": 99, "novelty": 1}, ["version", "99", "newer"]),
        ({"format": "other"}, ["not a ShipDesk project"]),
    ],
)
def test_bad_input_names_the_item_the_field_and_the_cause(parts, words):
    with pytest.raises(ProjectError) as refusal:
        parse_project(json.dumps(data(**parts)).encode())
    assert len(refusal.value.faults) == 1
    assert [word for word in words if word not in str(refusal.value)] == []


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b'{"format": "shipdesk",\n}', "line 2"),
        (b"[" * 100_000, "nested too deeply"),
        ('{"name": "Køl"}'.encode("cp1252"), "UTF-8"),
        (b'{"name": "Keel", "a": 1, "a": 2}', '"Keel", "a": is given twice'),
        (b"9" * 5000, "too long"),
    ],
    ids=range(6),
)
def test_what_is_not_json_is_refused(content, words):
    with pytest.raises(ProjectError, match=words):
        parse_project(content)


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(file, "LARGEST_FILE_MB", 1)
    (tmp_path / "big").write_bytes(b" " * 2**21)
    with pytest.raises(ProjectError, match="limit of 1 MB"):
        shipdesk.load(tmp_path / "big")


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "ship.shipdesk"
    shipdesk.save(project(name="Old"), path)
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match=r"Cannot write .*No space"):
        shipdesk.save(project(name="New"), path)
    assert shipdesk.load(path).name == "Old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_fault_far_down_a_long_list_is_placed():
    plates = many_plates(5200)
    plates[5100]["thickness_mm"] = -1
    with pytest.raises(ProjectError, match='plate "Plate 5101", thickness_mm'):
        project(plates=plates)
