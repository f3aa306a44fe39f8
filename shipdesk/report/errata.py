"""The notes that a sheet carries where its working departs from the printed literature."""

from collections.abc import Iterable

from shipdesk.working.term import Label

_BY_SYMBOL = {
    "Cu": "As printed, the long-plate formula exceeds yield for B from 1 to 1.25. It is capped at yield here.",
    "Cw": "As printed, the whole bracket is squared. Only (1 + 1/B²) is squared here, so that a square plate "
    "meets the long-plate formula.",
    "py": "The constant is printed as 2222, and the result compared with a stress. It is 2.222 here, and the "
    "result is a pressure: with no set it is that at which a clamped strip first yields.",
    "Cc": "Whether Herzog's original squares λ is not settled. It is not squared here, because the published "
    "factors were calibrated on that form.",
    "kD": "The printed formula lacks its minus sign, and its table misconverts the lengths. With a negative "
    "exponent and the length in feet, it reproduces that table.",
    "γSW": "The literature has 0.74 in its table and 1.05 in its examples. Both are 1.05 times the bias.",
    "φp": "The printed table has the factor 0.34 in its shear column. It belongs to pressure.",
    "Rreq": "The exponent of b/a is printed as 5. An elastic buckling model shows that to be unsafe, and 3 to be safe.",
    "σH": "The three failure types are Adamchak's. The equations are derived from beam-column mechanics, and are "
    "not those of his program ULTSTR.",
    "MD": "The whipping formula for a fine bow, and its threshold, were garbled in the copy used. They are read so "
    "that the two branches nearly meet. As in the literature, the peak-to-peak moment is not halved.",
    "Xu": "Hull strength is published as both normal and lognormal. The hull factors reach their targets only "
    "if it is lognormal, which is the default here.",
    "Mu": "The published knock-down factors conflict with each other, so ShipDesk has no default for them.",
    "Sa": "The printed form of this check has its fractions inverted. As here, it gives the published factors.",
    "Ft": "Tension with pressure is ShipDesk's addition to the published checks.",
}


def errata_for(labels: Iterable[Label]) -> list[str]:
    symbols = dict.fromkeys(label.symbol.partition("_")[0].rstrip("*") for label in labels)
    return [f"{symbol}: {_BY_SYMBOL[symbol]}" for symbol in symbols if symbol in _BY_SYMBOL]
