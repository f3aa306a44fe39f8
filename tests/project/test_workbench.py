import pytest

from shipdesk.project.errors import ProjectError
from tests.support import calibration, girder, normals, project, reopened, variable

SKEWED = {"A": variable("lognormal", 1, 1), "B": variable("lognormal", 1, 1)}
TRIANGLE = [["R", "W", 0.9], ["W", "D", 0.9], ["R", "D", -0.9]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"g": "R.real - open(W)"}, ["g: at character 2"]),
        ({"strength": "R - Q"}, ["strength: at character 5", "no variable"]),
        ({"g": "R" * 10**6}, ["4000 characters"]),
        ({"g": 5}, ["must be text"]),
        ({"variables": {"min": variable("normal", 1, 1)}}, ["variables.min", "word"]),
        ({"variables": {"R": variable("lognormal", -1, 1)}, "g": "R"}, ["R.mean", "above zero"]),
        ({"variables": normals(201), "g": "x1"}, ["at most 200"]),
        ({"variables": SKEWED, "g": "A - B", "correlation": [["A", "B", -0.9]]}, ["A and B", "between -0.500 and 1"]),
        ({"correlation": TRIANGLE}, ["positive definite"]),
        ({"correlation": [["R", "Q", 0.1]]}, ['no variable "Q"']),
        ({"correlation": [["R", "W", 0.1], ["W", "R", 0.2]]}, ["twice"]),
    ],
)
def test_a_bad_limit_state_is_refused_by_name(changes, words):
    with pytest.raises(ProjectError) as refusal:
        project(limit_states=[girder(**changes)])
    assert all(word in str(refusal.value) for word in ['limit state "Own"', *words]), refusal.value


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"solve_for": "Q"}, "no variable"),
        ({"g": "2 - W"}, "does not depend"),
        ({"load_factors": {"Q": 1}}, "load_factors.Q"),
    ],
)
def test_a_bad_calibration_is_refused_by_name(changes, words):
    with pytest.raises(ProjectError, match=words):
        project(calibrations=[calibration(**changes)])


def test_save_then_load_is_identity():
    original = project(
        limit_states=[girder(correlation=[["R", "W", 0.2]], seed=2**55 + 1)], calibrations=[calibration()]
    )
    assert reopened(original) == original
