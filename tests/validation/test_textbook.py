"""Examples 19.5 to 19.8 of Ayyub and Assakkaf, as the application ships them."""

import pytest

import shipdesk
from tests.support import example


@pytest.fixture(scope="module")
def results():
    return shipdesk.check(example("Textbook"))


# The tolerances cover the book's rounding of intermediate values.
@pytest.mark.parametrize(
    ("kind", "name", "mode", "key", "published", "within"),
    [
        ("plates", "19.5 First trial", "axial", "strength", 135.9, 0.3),
        ("plates", "19.5 First trial", "axial", "demand", 142.7, 0.1),
        ("plates", "19.5 Chosen", "axial", "strength", 185.2, 0.6),
        ("plates", "19.6 Tank plate", "pressure", "strength", 247, 5),
        ("panels", "19.7 First trial", "collapse", "demand", 65.5, 0.1),
        ("grillages", "19.8 As printed", "stiffness", "demand", 1.35, 0.005),
    ],
)
def test_published_values(results, kind, name, mode, key, published, within):
    assert results[kind][name][mode][key] == pytest.approx(published, abs=within)


def test_verdicts_with_the_arithmetic_corrected(results):
    assert not results["plates"]["19.5 First trial"]["axial"]["passes"]
    assert results["plates"]["19.5 Chosen"]["axial"]["passes"]
    assert not results["panels"]["19.7 Chosen"]["collapse"]["passes"]
    assert "unsafe" in results["grillages"]["19.8 As printed"]["stiffness"]["warnings"][0]
