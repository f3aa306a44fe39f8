"""Further sections in the project and its file."""

import pytest

import shipdesk
from shipdesk.project.editing.edits import with_material_renamed, without_materials
from shipdesk.project.editing.sections import with_new_section, with_strake_split
from shipdesk.project.errors import ProjectError
from shipdesk.project.storage.file import plain_data
from tests.support import box, project, strake


def with_flat(**changes):
    return box(name="Aft", strakes=[*box()["strakes"], strake("Flat", [0, 3], [6, 3], **changes)])


def test_sections_save_and_load_as_they_were(tmp_path):
    start = project(hull=box(), sections=[with_flat(count=3), {"name": "Empty"}, box(name="Fore", span_mm=1500)])
    shipdesk.save(start, tmp_path / "ship")
    loaded = shipdesk.load(tmp_path / "ship")
    assert loaded == start
    assert [each.title for each in loaded.all_sections] == ["Midship section", "Aft", "Empty", "Fore"]


def test_a_project_with_one_section_does_not_write_the_key():
    assert "sections" not in plain_data(project(hull=box()))


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ([with_flat(thickness_mm=-1)], 'section "Aft", strake "Flat", thickness_mm: '),
        ([with_flat(material="DH36")], 'section "Aft", strake "Flat", material: the project has no material "DH36"'),
        ([with_flat(thicknes_mm=9)], 'section "Aft", strake "Flat", thicknes_mm: .*did you mean thickness_mm'),
        ([box(name="Aft", span_mm=None)], 'section "Aft", strake "Bottom", span_mm: '),
        ([box(name="Aft", sources={"wave": "rule"})], 'section "Aft", sources.wave: .*length'),
        ([box(name="Aft"), box(name="Aft")], 'section "Aft", name: .*another section'),
        ([box(name="Aft"), box()], "section 2, name: is missing"),
        ([box(name="")], 'section "", name: '),
    ],
)
def test_an_error_names_the_section_and_the_strake(sections, words):
    with pytest.raises(ProjectError, match=words):
        project(hull=box(), sections=sections)


def test_a_material_is_renamed_in_every_section():
    renamed = with_material_renamed(project(hull=box(), sections=[with_flat(material="MS")]), "AH36", "High")
    materials = [[each.material for each in hull.strakes] for hull in renamed.all_sections]
    assert materials == [["High"] * 3, ["High"] * 3 + ["MS"]]


def test_a_material_that_only_a_further_section_uses_cannot_be_deleted():
    assert list(without_materials(project(hull=box(), sections=[with_flat()]), {"MS"}).materials) == ["AH36"]
    with pytest.raises(ProjectError, match='is in use by "Flat" in section "Aft"'):
        without_materials(project(hull=box(), sections=[with_flat(material="MS")]), {"MS"})


def test_a_copy_is_numbered_and_is_edited_apart_from_its_original():
    start = project(hull=box(), sections=[with_flat()])
    copied = with_new_section(start, "Aft", start.section("Aft"))
    split = with_strake_split(copied, copied.section("Aft 2"), 3)
    assert [len(each.strakes) for each in split.all_sections] == [3, 4, 5]
