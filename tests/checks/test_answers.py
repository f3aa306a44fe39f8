"""A check that stands for many places and load cases takes each answer from the one that is worst for it."""

import math

import pytest

import shipdesk
from shipdesk.checks.common.check import ItemResult, RepeatedCheckError, governing_checks
from shipdesk.checks.common.solve import solve
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.run import section_problems
from tests.sections import random_section
from tests.support import box, midship, project


def beta_of(check):
    """Infinite where no failure was found."""
    return math.inf if check.reliability.beta is None else check.reliability.beta


def deck_collapse(**basis):
    problems = section_problems(midship(project(hull=box(), **basis)), 2)
    return next(each for each in problems if each.key.path == "sagging/collapse")


def test_a_strake_reports_its_greatest_utilisation_and_its_least_beta_each_with_its_own_place():
    """The expected values come from solving each place alone."""
    start, apart = random_section(1), 0
    data = shipdesk.check(start)["hull"]
    for at, strake in enumerate(start.hull.strakes):
        everywhere = [check for problem in section_problems(midship(start), at) for check in solve([problem])]
        for sense, mode in {check.problem.key[:2] for check in everywhere}:
            places = {each.problem.place.name: each for each in everywhere if each.problem.key[:2] == (sense, mode)}
            found = data[sense]["strakes"][strake.name][mode]
            greatest = max(each.lrfd.margin for each in places.values())
            least = min(map(beta_of, places.values()))
            by_lrfd, by_beta = places[found["place"]], places[found["beta_place"]]
            assert (by_lrfd.lrfd.margin, beta_of(by_beta)) == pytest.approx((greatest, least))
            assert found["utilisation"] == pytest.approx(by_lrfd.lrfd.utilisation)
            assert found["beta"] == pytest.approx(by_beta.reliability.beta, abs=1e-3)
            assert found["beta_place_m"] == pytest.approx([by_beta.problem.place.y_m, by_beta.problem.place.z_m])
            apart += beta_of(by_lrfd) > least + 0.05
    assert apart


def test_each_answer_names_its_own_load_case():
    # Still water has the smaller load factor, so with a large scatter it costs more β for the same utilisation.
    problem = deck_collapse(statistics={"stillwater": {"cov": 0.9}})
    harbour = problem.with_given({"moment.stillwater": 1e5, "moment.wave": 1e3})._replace(case="Harbour")
    (check,) = governing_checks(solve([harbour, problem._replace(case="At sea")]))
    assert (check.lrfd.problem.case, check.reliability.problem.case) == ("At sea", "Harbour")
    assert check.problem is check.governing.problem


def test_two_checks_at_one_place_in_one_case_are_an_error():
    problem = deck_collapse()
    with pytest.raises(RepeatedCheckError, match=f"2 checks have the key sagging/collapse, {problem.place.name}"):
        governing_checks(solve([problem, problem]))


def test_an_item_cannot_hold_two_checks_with_one_path():
    deck = check_project(project(hull=box())).of("strakes", "Deck")
    with pytest.raises(RepeatedCheckError, match=deck.checks[0].path):
        ItemResult("strakes", deck.item, (*deck.checks, deck.checks[0]))
