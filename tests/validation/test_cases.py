import pytest

from tests.validation.cases import benchmarks, independent
from tests.validation.groups import GROUPS
from tests.validation.inputs import checked_example


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.title)
def test_every_case_is_within_its_tolerance(group):
    assert group.cases
    assert not group.faults()


@pytest.mark.parametrize("name", benchmarks.PROBLEMS)
def test_automatic_sampling_reaches_its_cov(name):
    assert benchmarks.sampled(name)["pf_cov"] <= benchmarks.AIM_COV


@pytest.mark.parametrize("name", independent.INVENTED)
def test_a_member_has_just_the_modes_of_the_separate_calculation(name):
    assert independent.member(name).keys() == independent.INVENTED[name]["expected"].keys()


def test_the_grillage_as_printed_is_warned_of():
    assert "unsafe" in checked_example("Textbook")["grillages"]["19.8 As printed"]["stiffness"]["warnings"][0]
