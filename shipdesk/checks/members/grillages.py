"""The stiffness check of a grillage."""

from shipdesk.checks.common.inputs import COMMON_LABELS, labels_of
from shipdesk.checks.common.modes import Family, Mode, Problem, Subject, only, true_of
from shipdesk.checks.common.states import Setting, State
from shipdesk.loads import factors
from shipdesk.project.members.records import Grillage
from shipdesk.project.model import Basis
from shipdesk.strength import grillages
from shipdesk.working import Number

# Named apart from a panel's span and spacing, which are random: these are not.
_FIELDS = {
    "bay": "span_mm",
    "pitch": "spacing_mm",
    "stiffeners": "stiffeners",
    "bays": "bays",
    "longitudinal_inertia": "longitudinal_inertia_cm4",
    "transverse_inertia": "transverse_inertia_cm4",
    "exponent": "exponent",
}
_UNSAFE = (
    "The exponent 5 is the printed form, and is unsafe: frames that just meet it can buckle at half the "
    "load of the panels between them. Use 3."
)

FAMILY = Family(labels_of(Grillage, _FIELDS) | COMMON_LABELS)


def _required(state: State) -> Number:
    return grillages.required_ratio(
        span=state["bay"],
        spacing=state["pitch"],
        stiffeners=state["stiffeners"],
        bays=state["bays"],
        exponent=state["exponent"],
    )


STIFFNESS = Mode(
    key="stiffness",
    theory="members.md#grillages",
    title="Frame stiffness",
    unit="",
    phi=factors.GRILLAGE,
    model_error="model_grillage",
    demand=_required,
    branches=only(lambda state: grillages.stiffness_ratio(state["transverse_inertia"], state["longitudinal_inertia"])),
    names=("Iy/Ix provided", "needed"),
)


def grillage_problems(grillage: Grillage, basis: Basis) -> list[Problem]:
    """The one problem of a grillage, which is the stiffness of its frames."""
    given: dict[str, Number] = {name: float(getattr(grillage, field)) for name, field in _FIELDS.items()}
    given["target"] = grillage.target_beta or basis.targets.grillage
    subject = Subject(FAMILY, Setting(), given, basis)
    return [Problem(STIFFNESS, subject, true_of([(grillage.exponent == 5, _UNSAFE)]))]
