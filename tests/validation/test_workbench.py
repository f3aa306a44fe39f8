import pytest

import shipdesk
from tests.support import example, own_check
from tests.validation.hard_problems import PROBLEMS


@pytest.mark.parametrize("name", PROBLEMS)
def test_automatic_sampling_solves_what_defeats_form(name):
    variables, g, pf = PROBLEMS[name]
    result = own_check(variables=variables, g=g, method="auto", aim_cov=0.03)
    assert result["pf_cov"] <= 0.03
    assert result["pf"] == pytest.approx(pf, rel=0.1)


def test_the_published_calibrations():
    """Ayyub and Assakkaf's least and greatest over the plate grid, and the first case of their hull grid."""
    found = shipdesk.check(example("Calibration"))["calibrations"]
    grid = found["Plates"]["grid"]
    columns = [grid["mean"], *grid["factors"].values(), grid["strength_factor"]]
    assert [each["least"] for each in columns] == pytest.approx(
        [2.112, 0.893886, 1.034425, 1.554748, 1.039628, 0.72524], abs=2e-4
    )
    assert [each["greatest"] for each in columns] == pytest.approx(
        [2.51402, 0.974, 1.06972, 1.667869, 1.08549, 0.78058], abs=2e-4
    )
    assert grid["achieved_beta"]["least"] == pytest.approx(3, abs=1e-3)
    assert list(found["Hulls"]["factors"].values()) == pytest.approx([0.4498, 1.0298, 1.2613, 1.0329], rel=0.015)
