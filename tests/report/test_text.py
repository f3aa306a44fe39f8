import pytest

from shipdesk.report.text.words import _against


@pytest.mark.parametrize(("utilisation", "text"), [(1.0002, "1.001"), (1.0, "1.000"), (0.9998, "1.000")])
def test_a_failing_utilisation_never_reads_as_one(utilisation, text):
    assert _against(utilisation, 1, 3, fails_above=True) == text


@pytest.mark.parametrize(("beta", "text"), [(2.998, "2.99"), (3.002, "3.00"), (-1.234, "-1.23")])
def test_a_failing_beta_never_reads_as_its_target(beta, text):
    assert _against(beta, 3, 2, fails_above=False) == text
