import math

import numpy as np
import pytest
from scipy import integrate

import shipdesk
from shipdesk.loads import spectra
from shipdesk.loads.response import ClosedForm
from tests.support import FRIGATE, project

FREQUENCIES = np.linspace(0.05, 60, 200_000)
ONE_SEA = {"hs_m": [4], "tz_s": [9], "occurrences": [[1]]}


def lifetime(**seaway):
    return shipdesk.check(project(ship=FRIGATE, seaway=seaway))["seaway"]


def figures(**seaway):
    return [lifetime(**seaway)[key] for key in ("cycles", "once_in_life_knm", "mean_maximum_knm")]


def flat_rao(speed, moment):
    return {"speed_kn": speed, "frequencies_rad_s": [0, 9], "headings_deg": [180], "knm_per_m": [[moment], [moment]]}


@pytest.mark.parametrize("name", spectra.SHAPES)
@pytest.mark.parametrize("period", ["tz", "tp", "t0m1"])
def test_a_spectrum_has_the_height_and_period_it_was_given(name, period):
    shape = spectra.SHAPES[name]
    density = shape.density(FREQUENCIES, 5.0, shape.peak_period(9.0, period))
    below, m0, m2 = (np.trapezoid(density * FREQUENCIES**power, FREQUENCIES) for power in (-1, 0, 2))
    frequency = {"tz": math.sqrt(m2 / m0), "tp": FREQUENCIES[density.argmax()], "t0m1": m0 / below}[period]
    assert (4 * math.sqrt(m0), 2 * math.pi / frequency) == pytest.approx((5, 9), rel=3e-3)


def test_an_ochi_peak_has_its_height():
    assert 4 * np.trapezoid(spectra.ochi_peak(FREQUENCIES, 3, 0.6, 2.5), FREQUENCIES) ** 0.5 == pytest.approx(3)


def test_one_sea_and_a_flat_response_give_rayleighs_extreme():
    def moment(power):
        peak = spectra.SHAPES["bretschneider"].peak_period(9.0, "tz")
        return integrate.quad(lambda w: w**power * spectra.SHAPES["bretschneider"].density(w, 4, peak), 0.1, 3)[0]

    cycles = 25 * 365.25 * 86400 * 0.85 * math.sqrt(moment(2) / moment(0)) / (2 * math.pi)
    found = figures(scatter=ONE_SEA, speeds_kn=[[0, 1]], headings_deg=[[180, 1]], raos=[flat_rao(0, 1e4)])
    assert found[:2] == pytest.approx([cycles, 1e4 * math.sqrt(2 * moment(0) * math.log(cycles))], rel=1e-4)


def test_a_table_of_the_closed_form_gives_its_answer():
    frequencies, headings = np.linspace(0.1, 3, 400), np.arange(0.0, 181, 45)
    moments = ClosedForm(124, 14, 4.6, 0.5).moments(10, headings, frequencies).T
    table = {
        "frequencies_rad_s": frequencies.tolist(),
        "headings_deg": headings.tolist(),
        "knm_per_m": moments.tolist(),
    }
    assert figures(raos=[{"speed_kn": 10, **table}]) == pytest.approx(figures(), rel=2e-3)


def test_speeds_between_tables_are_interpolated_and_beyond_them_warned_of():
    pair = [flat_rao(20, 3e4), flat_rao(0, 1e4)]
    assert figures(raos=pair) == pytest.approx(figures(raos=[flat_rao(10, 2e4)]))
    assert any(
        "speed of the seaway lies outside" in each for each in lifetime(raos=pair, speeds_kn=[[25, 1]])["warnings"]
    )


def test_a_limit_slows_the_ship_only_above_its_height():
    assert figures(scatter=ONE_SEA, speed_limits=[[3, 4]]) == figures(scatter=ONE_SEA, speeds_kn=[[4, 1]])
    assert figures(scatter=ONE_SEA, speed_limits=[[5, 4]]) == figures(scatter=ONE_SEA)


def test_short_crests_ease_head_seas_and_load_beam_seas():
    head, beam = {"headings_deg": [[180, 1]]}, {"headings_deg": [[90, 1]]}
    assert figures(**head)[2] > figures(**head, spreading=True)[2] > figures(**beam, spreading=True)[2] > 0
    assert lifetime(**beam)["mean_maximum_knm"] is None
    assert "hardly bend" in lifetime(**beam)["warnings"][0]
