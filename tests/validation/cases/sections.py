"""Published figures for profiles and for hull sections."""

from shipdesk.strength.profiles import bulb_as_angle, stiffener_area
from tests.validation.comparison import Case, Group, percent
from tests.validation.inputs import at, checked_example


def bulb(height, thickness, area, tolerance):
    def area_cm2():
        return stiffener_area(bulb_as_angle(height, thickness)) / 100

    return Case(f"HP {height} × {thickness}, area", area, tolerance, area_cm2, "cm²")


BULBS = Group(
    "Bulb flats as angles",
    "A mill table",
    [
        bulb(120, 6, "9.31", percent(1.5)),
        bulb(200, 10, "25.6", percent(1.5)),
        bulb(430, 20, "115", percent(1.5)),
        # The table's worst fit, shown so that the three above do not flatter the approximation.
        bulb(430, 17, "103", None),
    ],
)

# ULTSTR's results for two tankers. Their geometry is not known, so these are a guide and not cases.
ULTSTR_RANGES = {
    "Yield": ("sensitivity/yield", "0.84", "0.95"),
    "Modulus": ("sensitivity/modulus", "0.05", "0.23"),
    "Thickness": ("sensitivity/thickness", "1.01", "1.22"),
    "Bow": ("sensitivity/bow", "-0.008", "-0.002"),
    "Breadth": ("sensitivity/breadth", "0.36", "0.65"),
    "Depth": ("sensitivity/depth", "0.99", "1.19"),
    "COV of the strength": ("strength_cov", "0.078", "0.079"),
}


def sensitivities():
    """Each published range, with the invented tanker's sagging and hogging values."""
    for what, (path, low, high) in ULTSTR_RANGES.items():
        found = [at(f"hull/{sense}/{path}", checked_example, "Double-hull")() for sense in ("sagging", "hogging")]
        yield what, low, high, found
