import numpy as np
import pytest

from shipdesk.project.errors import ProjectError
from tests.support import FRIGATE, crack, detail, project, reopened


def table(kind, ranges, cycles):
    return {"fatigue": [detail(loading={"kind": kind, "ranges_mpa": ranges, "cycles": cycles})]}


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        (table("histogram", [9, -1], [1, 1]), ["Butt", "ranges_mpa", "negative"]),
        (table("histogram", [9, 1], [1, -1]), ["Butt", "cycles", "negative"]),
        (table("histogram", [9, 1], [1]), ["Butt", "cycles", "has 1", "has 2"]),
        (table("exceedance", [9, 1], [50, 5]), ["Butt", "cycles", "rises"]),
        ({"fatigue": [detail(curve="BS F3")]}, ["Butt", "curve", "BS F2"]),
        ({"fatigue": [detail(loading={"kind": "rayleigh", "cycles": 9})]}, ["Butt", "rms_mpa"]),
        ({"fatigue": [detail(loading={"kind": "series", "stress_mpa": [1, "2"]})]}, ["Butt", "stress_mpa", "number"]),
        ({"fatigue": [detail(loading={"kind": "seaway", "modulus_m3": 2})]}, ["Butt", "seaway"]),
        ({"ship": FRIGATE, "seaway": {"speeds_kn": [[5, 0.5], [9, 0.4]]}}, ["speeds_kn", "sum to 0.9"]),
        ({"seaway": {}}, ["seaway", "ship's length"]),
        ({"cracks": [crack(critical_mm=0.1)]}, ["Toe", "critical_mm", "initial"]),
    ],
)
def test_bad_input_is_refused_by_name(parts, words):
    with pytest.raises(ProjectError) as refusal:
        project(**parts)
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_long_record_with_gaps_is_saved_exactly():
    record = [*np.random.default_rng(0).normal(0, 30, 120_000).tolist(), None, 1]
    original = project(fatigue=[detail(loading={"kind": "series", "stress_mpa": record})], cracks=[crack()])
    assert reopened(original) == original
