"""A panel's values as the strength formulas take them."""

from shipdesk.checks.common.states import State
from shipdesk.strength.profiles import PlatedStiffener, Stiffener

_SIZES = "web_height", "web_thickness", "flange_width", "flange_thickness"


def panel_of(state: State) -> PlatedStiffener:
    """The stiffener and its plating, with the sizes and material that they have in this state."""
    shape = state.setting.shape
    return PlatedStiffener(
        span=state["span"],
        spacing=state["spacing"],
        thickness=state["thickness"],
        stiffener=Stiffener(shape, **{name: state[name] for name in _SIZES[: 2 if shape == "flat" else 4]}, tag=""),
        plate_yield=state["yield"],
        stiffener_yield=state["stiffener_yield"],
        modulus=state["modulus"],
        poisson=state["poisson"],
    )
