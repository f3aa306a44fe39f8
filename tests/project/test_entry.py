import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipdesk.project.editing.edits import DEFAULT, edited, with_items, with_material_renamed, without_materials
from shipdesk.project.editing.entry import entry_text, entry_value
from shipdesk.project.errors import ProjectError
from shipdesk.project.members.catalogue import Sizing, built_in_profiles
from shipdesk.project.members.profile import Profile
from shipdesk.project.members.records import PROFILE, THICKNESS
from shipdesk.project.values.units import Units, parse_number
from tests.support import panel, plate, project


@pytest.mark.parametrize(
    ("text", "value"),
    [("12.5", 12.5), ("12,5", 12.5), (" −3 ", -3), ("0,125", 0.125), ("1e3", 1000), (".5", 0.5), ("1.250", 1.25)]
    + [(text, 1234567.5) for text in ("1,234,567.5", "1.234.567,5", "1 234 567,5", "1\u00a0234\u00a0567.5")],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1_0", "1,2,3", "1 2", "12mm", "1,220"])
def test_what_is_no_number_or_could_be_two_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|number is needed|could mean 1220 or 1\.22;"):
        parse_number(text)


# NIST Special Publication 811.
@pytest.mark.parametrize(
    ("unit", "size"), [("mm", 25.4), ("MPa", 6.894757), ("kPa", 6.894757), ("cm⁴", 41.62314), ("kg/m²", 4.882428)]
)
def test_us_units(unit, size):
    assert Units.US.stored(1, unit) == pytest.approx(size, rel=1e-6)


@given(st.integers(20, 4000), st.sampled_from(Units))
def test_a_typed_value_is_shown_as_typed(thousandths, units):
    text = f"{thousandths / 1000 + 1:g}"
    assert entry_text(entry_value(text, THICKNESS, units), THICKNESS, units) == text


def test_limits_are_told_in_the_units_on_show():
    with pytest.raises(ValueError, match=r"to 19\.69 in, not 30 in"):
        entry_value("30", THICKNESS, Units.US)


def test_every_designation_reads_back():
    for profile in built_in_profiles():
        assert Profile(**entry_value(profile.designation.lower(), PROFILE, Units.US)) == profile


def test_thicknesses_are_whole_steps_within_the_limits():
    sixteenths = Sizing(thickness_step_mm=1.5875, min_thickness_mm=6.35, max_thickness_mm=10)
    assert sixteenths.thicknesses() == [6.35, 7.9375, 9.525]


def test_an_edit_leaves_the_original_and_shares_what_it_did_not_touch():
    before = project(plates=[plate(), plate(name="Other")])
    after = edited(before, {("plates", 0, "shear_mpa", "wave"): 5.0})
    assert (before.plates[0].shear_mpa, after.plates[0].shear_mpa.wave) == (None, 5)
    assert after.plates[1] is before.plates[1]
    assert edited(after, {("plates", 0, "shear_mpa", "wave"): DEFAULT}) == before


def test_added_items_get_free_names():
    before = project(plates=[plate(), plate(name="Keel 2")])
    after = with_items(before, ("plates",), [before.plates[0]] * 2)
    assert [each.name for each in after.plates] == ["Keel", "Keel 2", "Keel 3", "Keel 4"]


def test_items_follow_a_renamed_material_and_keep_it_from_being_deleted():
    renamed = with_material_renamed(project(panels=[panel(stiffener_material="MS")]), "MS", "Grade A")
    assert renamed.panels[0].stiffener_material == "Grade A"
    with pytest.raises(ProjectError, match='in use by "Deck"'):
        without_materials(renamed, {"Grade A"})
