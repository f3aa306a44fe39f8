"""A plain box, from which to draw any other section. Lengths are in m."""

from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.arrangements.plating import Arrangement, Run


def box(ship: Dimensions) -> Arrangement:
    """A flat bottom, a wall side and a flat deck, with the sea's pressure typed on the shell."""
    half, depth = ship.breadth / 2, ship.depth
    runs = [
        Run("Bottom", (0, 0), (half, 0), stiffened_start=True, first="Keel", wetted=True),
        Run("Side", (half, 0), (half, depth), plate=0.9, web=0.9, wetted=True),
        Run("Deck", (0, depth), (half, depth), "right", stiffened_start=True, extra={"permanent_set": 0}),
    ]
    span = round(min(max(0.017 * ship.length, 1), 5), 1)
    return Arrangement(runs, min(0.38 + 0.0016 * ship.length, 0.92), span, ("AH36", "AH36"))
