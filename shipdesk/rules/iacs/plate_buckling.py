"""Buckling of flat and curved plates, after IACS UR S35. Stresses are in MPa, and compression is positive.

The answer is η, the stresses over those at which the plate fails. A choice that rests on plain numbers alone, such as
a `nominal_aspect` or a `psi` that is not a term, is made at once, and the working shows only the formulas chosen.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shipdesk.rules.iacs.recording import input_like
from shipdesk.strength.plates import PlateField
from shipdesk.strength.profiles import Shape
from shipdesk.working import Number, equation, step, tabulated
from shipdesk.working.term import Label, Term, value_of

PLATE_CLAUSE, CURVED_CLAUSE = "UR S35 Sec 5 [2.2.1]", "UR S35 Sec 5 [2.2.6]"
MODULUS, POISSON = 206_000.0, 0.3

_FACTORS = "UR S35 Sec 5 [2.2]"
_EDGE_RESTRAINT: dict[Shape, float] = {"flat": 0.1, "bulb": 0.3, "tee": 0.3, "angle": 0.4}
_FLATTEST = 2500
_NEWTON_STEPS = 5


def _choose(condition: Number, if_true: Callable[[], Number], if_false: Callable[[], Number]) -> Number:
    """As np.where, but without working out a side that a plain condition never takes."""
    if not isinstance(condition, Term):
        if np.all(condition):
            return if_true()
        if not np.any(condition):
            return if_false()
    return np.where(condition, if_true(), if_false())


def _either(condition: Number, if_true: Number, if_false: Number) -> Number:
    return _choose(condition, lambda: if_true, lambda: if_false)


def _line(value: Number, symbol: str, description: str) -> Number:
    return step(value, symbol, description, "", _FACTORS)


@equation("Fe", "Restraint of a long edge by its stiffener", source=_FACTORS)
def edge_factor(shape: Shape, web_thickness: Number, thickness: Number) -> Number:
    """The factor on K for one long edge that a stiffener holds. Flong is the mean of it over the two long edges."""
    return 1 + _EDGE_RESTRAINT[shape] * np.minimum(1, web_thickness / thickness) ** 3


@equation("s", "Shorter side", "mm", source="Geometry")
def _short_side(plate: PlateField) -> Number:
    return _either(plate.nominal_aspect >= 1, plate.breadth, plate.length)


@equation("r", "Longer side over shorter side", source="Geometry")
def _side_ratio(plate: PlateField) -> Number:
    return _either(plate.nominal_aspect >= 1, plate.length / plate.breadth, plate.breadth / plate.length)


def _reference_stress(thickness: Number, width: Number, modulus: Number, poisson: Number) -> Number:
    return np.pi**2 * modulus / (12 * (1 - poisson**2)) * (thickness / width) ** 2


def _slenderness(plate: PlateField, buckling_factor: Number, tag: str, load: str) -> Number:
    reference = _reference_stress(plate.thickness, _short_side(plate), plate.modulus, plate.poisson)
    reference = step(reference, "σe", "Plate's reference stress", "MPa", _FACTORS)
    return _line(np.sqrt(plate.yield_stress / (buckling_factor * reference)), f"λ{tag}", f"Slenderness, {load}")


def _curve(psi: Number, tag: str) -> tuple[Number, Number]:
    """The coefficient c of a reduction curve, and the slenderness at which the curve leaves one."""
    c = _line(np.minimum(1.25, 1.25 - 0.12 * psi), f"c{tag}", f"Coefficient of the curve of C{tag}")
    return c, _line(c / 2 * (1 + np.sqrt(1 - 0.88 / c)), f"λc{tag}", f"Slenderness up to which C{tag} is 1")


@equation("Cx", "Reduction factor along the longer side", source=_FACTORS)
def lengthwise_reduction(plate: PlateField, psi: Number, edge_factor: Number) -> Number:
    """Cx, the share of yield that a plate carries in compression along its longer side."""
    factor = _choose(
        psi >= 0,
        lambda: 8.4 / (np.maximum(psi, 0) + 1.1),
        lambda: np.where(psi > -1, 7.63 - 6.26 * psi + 10 * psi**2, 5.975 * (1 - psi) ** 2),
    )
    factor = _line(edge_factor * factor, "Kx", "Buckling factor along the longer side")
    slender, (c, stocky) = _slenderness(plate, factor, "x", "along the longer side"), _curve(psi, "x")
    return np.where(slender <= stocky, 1.0, c * (1 / slender - 0.22 / slender**2))


def _factor_in_compression(alpha: Number, psi: Number) -> Number:
    """Ky where the whole of the longer side is compressed."""
    uniform = (1 + 1 / alpha**2) ** 2

    def varying() -> Number:
        ratio = _line(np.maximum(psi, 0), "ψ+", "Edge stress ratio, if not negative")
        long = np.minimum(0.6 * (1 - 6 * ratio / alpha) * (alpha + 14 / alpha), 14.5 - 0.35 / alpha**2)
        f1 = _line(np.where(alpha <= 6, (1 - ratio) * (alpha - 1), long), "f1+", "Term of Ky for ψ ≥ 0")
        factor = 2 * uniform / (1 + ratio + (1 - ratio) * (2.4 / alpha**2 + 6.9 * f1) / 100)
        return _line(factor, "Ky+", "Ky for ψ ≥ 0")

    return _choose(psi == 1, lambda: uniform, varying)


def _factor_in_bending(alpha: Number, psi: Number) -> Number:
    """Ky where one end of the longer side is in tension."""

    def term(value: Number, symbol: str) -> Number:
        return _line(value, symbol, "Term of Ky for ψ < 0")

    ratio = _line(np.minimum(psi, 0), "ψ−", "Edge stress ratio, if negative")
    r = _line(alpha / (1 - ratio), "rc", "Compressed length over the shorter side")
    w, f4 = term(np.minimum(3, alpha), "ω"), term((1.5 - np.minimum(1.5, alpha)) ** 2, "f4")

    medium = term(r - (2 - w / r) ** 4 - 9 * (w / r - 1) * (2 / 3 - 1 / r), "f1m")
    short = term(2 * (r - 1) * np.where(alpha > 1.5, r - 16 * (1 - w / 3) ** 4, 1.5 / (1 - ratio) - 1), "f1s")
    long = term(np.where(r > 6, np.minimum(0.6 * (r + 14 / r), 14.5 - 0.35 / r**2), r - 1), "f1l")
    f1 = term(np.where(r >= 3, long, np.where(r >= 1.5, medium, np.where(r >= 1, short, 0.0))), "f1")

    # The rule's ψ (1 − 16 f4²)/(1 − α), with the common factor that makes it 0/0 for a square plate divided out.
    squarish = -4 * ratio * (2 - alpha) * (1 + 4 * f4)
    short = term(np.where(alpha > 1.5, 3 / r - 2, squarish), "f2s")
    shortest = term(1 + 2.31 * (1 / r - 1) - 48 * (4 / 3 - 1 / r) * f4**2, "f2t")
    f2 = term(np.where(r >= 1.5, 0.0, np.where(r >= 1, short, shortest)), "f2")
    f3 = term(np.where(r >= 1, 0.0, 3 * f4 * (1 / r - 1) * (f4 / 1.81 - (alpha - 1) / 1.31)), "f3")
    f5 = term(9 / 16 * (1 + np.maximum(-1, ratio)) ** 2, "f5")

    steep = _line(5.972 / (r**2 * (1 - f5 * (f5 / 1.81 + (1 + 3 * ratio) / 5.24))), "Kys", "Ky for rc < 0.75")
    gentle = 200 * (1 + 1 / r**2) ** 2 / ((1 - f3) * (100 + 2.4 / r**2 + 6.9 * f1 + 23 * f2))
    return _line(np.where(r < 0.75, steep, gentle), "Ky−", "Ky for ψ < 0")


@equation("Cy", "Reduction factor along the shorter side", source=_FACTORS)
def crosswise_reduction(plate: PlateField, psi: Number) -> Number:
    """Cy, the share of yield that a plate carries in compression along its shorter side."""
    alpha = _side_ratio(plate)
    factor = _choose(psi >= 0, lambda: _factor_in_compression(alpha, psi), lambda: _factor_in_bending(alpha, psi))
    factor = _line(factor, "Ky", "Buckling factor along the shorter side")
    slender, (c, stocky) = _slenderness(plate, factor, "y", "along the shorter side"), _curve(psi, "y")
    r = _line(np.where(slender < stocky, slender * (1 - slender / c), 0.22), "Ry", "Term of Cy, as a plate")
    share = (1 - 1 / alpha) * (1 - (factor / 0.91 - 1) / np.clip(slender**2 - 0.5, 1, 3))
    share = _line(np.maximum(0, share), "Fc", "How far the plate acts as a column")
    t = _line(slender + 14 / (15 * slender) + 1 / 3, "Ty", "Term of the column curve")
    h = _line(np.maximum(r, slender - 2 * slender / (c * (t + np.sqrt(t**2 - 4)))), "Hy", "Term of Cy, as a column")
    return c * (1 / slender - (r + share**2 * (h - r)) / slender**2)


@equation("Cτ", "Reduction factor in shear", source=_FACTORS)
def shear_reduction(plate: PlateField) -> Number:
    """Cτ, the share of the shear yield stress that a plate carries."""
    factor = _line(np.sqrt(3) * (5.34 + 4 / _side_ratio(plate) ** 2), "Kτ", "Buckling factor in shear")
    return np.minimum(1, 0.84 / _slenderness(plate, factor, "τ", "in shear"))


class PlateStresses(NamedTuple):
    """The stresses along a plate's longer side (x) and its shorter side (y), with their edge ratios, and the shear."""

    x: Number
    y: Number
    shear: Number
    psi_x: Number = 1.0
    psi_y: Number = 1.0


def _usage(plate: PlateField, stress: Number, reduction: Callable[[], Number], symbol: str, side: str) -> Number:
    """A compression over the strength in its direction. It is a plain zero where no stress is compressive."""
    if not isinstance(stress, Term) and np.all(stress <= 0):
        return np.zeros(np.shape(stress))[()]
    usage = np.maximum(stress, 0) / (reduction() * plate.yield_stress)
    return step(usage, symbol, f"Compression over strength, along the {side} side", "", PLATE_CLAUSE)


@equation("ηp", "Plate buckling: stress over capacity", source=PLATE_CLAUSE)
def interaction_eta(plate: PlateField, stresses: PlateStresses, edge_factor: Number = 1.0) -> Number:
    """η of a flat plate, with its stresses given in the rule's own axes."""

    def line(value: Number, symbol: str, description: str) -> Number:
        return step(value, symbol, description, "", PLATE_CLAUSE)

    sx, sy, shear, psi_x, psi_y = stresses
    x = _usage(plate, sx, lambda: lengthwise_reduction(plate, psi_x, edge_factor), "X", "longer")
    y = _usage(plate, sy, lambda: crosswise_reduction(plate, psi_y), "Y", "shorter")
    s = line(np.sqrt(3) * np.abs(shear) / (shear_reduction(plate) * plate.yield_stress), "S", "Shear over strength")
    slender = _short_side(plate) / plate.thickness * np.sqrt(plate.yield_stress / plate.modulus)
    slender = line(slender, "βp", "Plate slenderness")
    e = line(2 / slender**0.25, "e0", "Exponent of the interaction")
    coupling = line(0.7 - 0.3 * slender / _side_ratio(plate) ** 2, "Bxy", "Coupling of the two compressions")

    # X and Y are zero in tension, so the greater of them stands for the rule's three limits that leave one out.
    one_way = line((np.maximum(x, y) ** e + s**e) ** (1 / e), "η1", "Shear with the greater of X and Y")
    two_way = line((x**e - coupling * (x * y) ** (e / 2) + y**e + s**e) ** (1 / e), "η2", "Shear with both X and Y")
    mises = line(np.sqrt(sx**2 - sx * sy + sy**2 + 3 * shear**2) / plate.yield_stress, "ηv", "Von Mises over yield")
    return np.maximum(one_way, np.where(np.minimum(sx, sy) >= 0, two_way, mises))


def plate_eta(
    plate: PlateField,
    axial: Number,
    shear: Number,
    *,
    transverse: Number = 0.0,
    psi: Number = 1.0,
    edge_factor: Number = 1.0,
) -> Number:
    """η of a flat plate. `axial` acts along its length at the more compressed edge, and `psi` times it at the other.

    `edge_factor` is Flong, which helps only against the stress along the longer side.
    """
    long = plate.nominal_aspect >= 1
    sx = step(_either(long, axial, transverse), "σx", "Stress along the longer side", "MPa", PLATE_CLAUSE)
    sy = step(_either(long, transverse, axial), "σy", "Stress along the shorter side", "MPa", PLATE_CLAUSE)
    psi_x = psi_y = psi
    if isinstance(psi, Term) or np.any(psi != 1):
        psi_x = _line(_either(long, psi, 1.0), "ψx", "Edge stress ratio of σx")
        psi_y = _line(_either(long, 1.0, psi), "ψy", "Edge stress ratio of σy")
    with np.errstate(all="ignore"):
        return interaction_eta(plate, PlateStresses(sx, sy, shear, psi_x, psi_y), edge_factor)


def _curved_root(x: Number, s: Number) -> Number:
    """The η at which (X/η)^1.25 + (S/η)² = 1. In ln η the sum's logarithm is convex, so Newton's steps are safe."""
    eta = np.maximum(np.maximum(x, s), 1e-30)
    for _ in range(_NEWTON_STEPS):
        axial, shear = (x / eta) ** 1.25, (s / eta) ** 2
        eta = eta * (axial + shear) ** ((axial + shear) / (1.25 * axial + 2 * shear))
    return np.where(x + s == 0, 0.0, eta)


def _shell_eta(
    span: Number, radius: Number, thickness: Number, yield_stress: Number, axial: Number, shear: Number
) -> Number:
    def line(value: Number, symbol: str, description: str, unit: str = "") -> Number:
        return step(value, symbol, description, unit, CURVED_CLAUSE)

    z = line(span / np.sqrt(radius * thickness), "zR", "Curvature parameter")
    w = line(span / radius * np.sqrt(thickness / radius), "wR", "Length parameter")
    reference = _reference_stress(thickness, span, _rule_modulus(thickness), POISSON)
    reference = line(reference, "σeR", "Curved plate's reference stress", "MPa")

    factor = np.where(w <= 0.5, 1 + 2 * z**2 / 3, z**2 * np.maximum(0.267 * (3 - w), 0.4))
    slender = np.sqrt(yield_stress / (line(factor, "KaR", "Buckling factor, axial") * reference))
    reduction = line(np.minimum(1, 0.65 / line(slender, "λaR", "Slenderness, axial") ** 2), "CaR", "Reduction, axial")
    x = line(np.maximum(axial, 0) / (reduction * yield_stress), "XR", "Compression over strength, curved")

    factor = np.sqrt(3) * np.where(w <= 8.7, np.sqrt(28.3 + 0.67 * z**3), 0.28 * z * span / radius)
    slender = np.sqrt(yield_stress / (line(factor, "KτR", "Buckling factor, shear") * reference))
    slender = line(slender, "λτR", "Slenderness, shear")
    reduction = np.where(slender <= 0.4, 1.0, np.where(slender <= 1.2, 1.274 - 0.686 * slender, 0.65 / slender**2))
    s = np.sqrt(3) * np.abs(shear) / (line(reduction, "CτR", "Reduction, shear") * yield_stress)
    s = line(s, "SR", "Shear over strength, curved")

    label = Label("ηR0", "η assumed, at which (XR/η)^1.25 + (SR/η)² = 1", "", CURVED_CLAUSE)
    assumed = tabulated(lambda usage: _curved_root(usage, value_of(s)), x, label)
    return line(np.sqrt(x**1.25 * assumed**0.75 + s**2), "ηR", "η found; it must equal ηR0")


def _rule_modulus(like: Number) -> Number:
    """The rule's E, which is a line of the working so that it is shown in the units of the other stresses."""
    return input_like(like, MODULUS, "E", "Young's modulus, as the rule takes it", "MPa")


@equation("ηc", "Curved plate buckling: stress over capacity", source=CURVED_CLAUSE)
def curved_eta(
    span: Number,
    radius: Number,
    arc_width: Number,
    thickness: Number,
    yield_stress: Number,
    axial: Number,
    shear: Number,
) -> Number:
    """η of a steel plate that is curved across the ship, which is never more than that of the plate rolled flat."""
    aspect = value_of(span) / value_of(arc_width)
    rolled = PlateField(span, arc_width, thickness, yield_stress, _rule_modulus(thickness), POISSON, aspect)
    flat = plate_eta(rolled, axial, shear)
    with np.errstate(all="ignore"):
        curved = _shell_eta(span, radius, thickness, yield_stress, axial, shear)
    return np.where(radius / thickness > _FLATTEST, flat, np.minimum(curved, flat))
