"""What must hold of β, for members and for whole sections of ordinary sizes."""

from collections import defaultdict

import numpy as np
import pytest

import shipdesk
from shipdesk.checks.run import check_project
from shipdesk.project.editing.edits import edited
from shipdesk.project.members.catalogue import built_in_profiles
from shipdesk.project.storage.file import plain_data
from tests.sections import random_section, tee
from tests.support import MATERIALS, grillage, panel, panel_checks, plate, project, strake

COUNT = 40
# FORM's tolerance. Below zero and above ten, β only ranks designs that plainly fail or pass.
NOISE, LEAST, MOST = 0.005, 0, 10
LOADS = "axial_mpa", "transverse_mpa", "shear_mpa", "tension_mpa", "pressure_kpa"
KINDS = {
    "plates": ("plates", {}),
    "Herzog": ("panels", {"model": "herzog"}),
    "Hughes, plate side": ("panels", {"model": "hughes"}),
    "Hughes, stiffener side": ("panels", {"model": "hughes", "pressure_side": "stiffener"}),
    "Adamchak": ("panels", {"model": "adamchak"}),
}


def members(name):
    random, (kind, own) = np.random.default_rng(0), KINDS[name]
    profiles = [each for each in built_in_profiles() if each.height_mm >= 200]

    def load(most):
        return {"stillwater": random.uniform(0, most), "wave": random.uniform(0.1 * most, most)}

    def one(at):
        common = {"name": str(at), "material": "AH36", "thickness_mm": random.uniform(9, 22), "axial_mpa": load(60)}
        common |= {"tension_mpa": load(60)} | ({} if name == "Herzog" else {"pressure_kpa": load(60)})
        span, spacing = random.uniform(1500, 4000), random.uniform(500, 900)
        if kind == "plates":
            return plate(length_mm=span, breadth_mm=spacing, transverse_mpa=load(15), shear_mpa=load(25), **common)
        profile = plain_data(profiles[random.integers(len(profiles))])
        return panel(span_mm=span, spacing_mm=spacing, profile=profile, **common, **own)

    return kind, [one(at) for at in range(COUNT)]


def betas(start):
    found = {(each.item.name, check.path): check for each, check in check_project(start).checks()}
    assert not [key for key, check in found.items() if check.verdict.word == "UNDETERMINED"]
    return {key: min(max(check.reliability.lowest_beta, LEAST), MOST) for key, check in found.items()}


def assert_no_lower(stronger, weaker):
    high, low = betas(stronger), betas(weaker)
    assert len(set(high) & set(low)) > len(low) / 2
    assert {key: (high[key], low[key]) for key in low if high.get(key, MOST) < low[key] - NOISE} == {}


def with_loads(item, factor, keys=LOADS):
    return item | {key: {part: factor * value for part, value in item[key].items()} for key in keys if key in item}


@pytest.mark.parametrize("name", KINDS)
class TestMembers:
    @pytest.mark.parametrize("keys", [LOADS[:4], LOADS[4:]], ids=["in-plane", "pressure"])
    def test_more_load_never_raises_beta(self, name, keys):
        kind, items = members(name)
        assert_no_lower(project(**{kind: items}), project(**{kind: [with_loads(each, 1.1, keys) for each in items]}))

    def test_a_vanishing_pressure_changes_no_beta(self, name):
        kind, items = members(name)
        trace = betas(project(**{kind: [with_loads(each, 1e-5, LOADS[4:]) for each in items]}))
        none = betas(project(**{kind: [each | {"pressure_kpa": None} for each in items]}))
        assert {key: trace[key] for key in none} == pytest.approx(none, abs=NOISE)

    def test_a_higher_yield_does_not_lower_beta(self, name):
        kind, items = members(name)
        stronger = MATERIALS | {"AH36": {"yield_mpa": 390, "strength_class": "high"}}
        assert_no_lower(project(materials=stronger, **{kind: items}), project(**{kind: items}))

    def test_thicker_plating_under_the_same_force_does_not_lower_beta(self, name):
        kind, items = members(name)
        thicker = [
            with_loads(each, 1 / 1.1, LOADS[:4]) | {"thickness_mm": 1.1 * each["thickness_mm"]} for each in items
        ]
        assert_no_lower(project(**{kind: thicker}), project(**{kind: items}))


def test_a_vanishing_pressure_changes_the_utilisation_only_by_the_published_step_in_phi():
    none, trace = (panel_checks(pressure_kpa=each)["collapse"] for each in (None, {"stillwater": 1e-4}))
    assert (none["phi"], trace["phi"]) == (0.61, 0.66)
    assert trace["utilisation"] * 0.66 == pytest.approx(none["utilisation"] * 0.61, rel=1e-4)


def test_stiffer_frames_do_not_lower_a_grillages_beta():
    inertias = np.geomspace(3000, 12000, 12).tolist()
    found = betas(project(grillages=[grillage(name=str(each), transverse_inertia_cm4=each) for each in inertias]))
    assert list(found.values()) == sorted(found.values())
    assert len(set(found.values())) > 3


@pytest.mark.parametrize(
    ("profile", "beta"), [({"shape": "bulb", "web_mm": [220, 10]}, 4.77), (tee(400, 11, 150, 16), 5.17)]
)
def test_below_point_g_mode_three_costs_a_deep_stiffener_nothing(profile, beta):
    # From a separate calculation, with FORM by OpenTURNS. Mode III's line carried on below G gives the tee 1.73.
    loads = {"axial_mpa": {"stillwater": 30, "wave": 40}, "pressure_kpa": {"stillwater": 40}}
    found = panel_checks(spacing_mm=800, thickness_mm=11, profile=profile, **loads)["collapse"]
    assert found["beta"] == pytest.approx(beta, abs=0.005)
    assert found["beta_mode"].startswith("Mode II,")


def test_mode_three_is_found_where_only_a_high_wave_takes_the_pressure_past_point_g():
    # Crude Monte Carlo on the exact strength failed 100 times in 2e7, which is 4.42 ± 0.02. Mode II alone gives 5.62.
    sizes = {"span_mm": 4800, "spacing_mm": 833.333, "thickness_mm": 18, "profile": tee(450, 12, 150, 18)}
    loads = {"axial_mpa": {"stillwater": 11.62, "wave": 18.49}, "pressure_kpa": {"stillwater": 96, "wave": 60}}
    statistics = {"stillwater": {"bias": 0.6, "cov": 0.4}}
    found = panel_checks({"statistics": statistics}, material="MS", **sizes, **loads)["collapse"]
    assert (found["beta"], found["beta_mode"][:8]) == (pytest.approx(4.42, abs=0.03), "Mode III")


def each_strake(start, change):
    return edited(start, {("hull", "strakes"): [change(plain_data(each)) for each in start.hull.strakes]})


@pytest.mark.parametrize("seed", range(4))
class TestSections:
    def test_more_moment_never_raises_beta(self, seed):
        start = random_section(seed)
        more = {("hull", f"{sense}_knm", "wave"): 1.1 * start.hull.sagging_knm.wave for sense in ("sagging", "hogging")}
        assert_no_lower(start, edited(start, more))

    def test_more_steel_everywhere_does_not_lower_beta(self, seed):
        def thicker(strake):
            stiffeners = strake["stiffeners"] | {"profile": tee(200, 8.8, 90, 13.2)}
            return strake | {"thickness_mm": 1.1 * strake["thickness_mm"], "stiffeners": stiffeners}

        assert_no_lower(each_strake(random_section(seed), thicker), random_section(seed))

    def test_a_higher_yield_does_not_lower_beta(self, seed):
        start = random_section(seed)
        higher = {("materials", name, "yield_mpa"): 1.1 * each.yield_mpa for name, each in start.materials.items()}
        assert_no_lower(edited(start, higher), start)

    def test_a_vanishing_pressure_changes_no_beta(self, seed):
        trace, none = (
            betas(each_strake(random_section(seed), lambda strake, load=load: strake | {"pressure_kpa": load}))
            for load in ({"stillwater": 1e-4}, None)
        )
        assert {key: trace[key] for key in none} == pytest.approx(none, abs=NOISE)

    def test_cutting_every_strake_in_two_changes_nothing(self, seed):
        start, halves = random_section(seed), []
        for each in start.hull.strakes:
            # In mid-bay, clear of the 10 mm within which a stiffener is taken to stand on the seam.
            cut, whole = each.positions[0] + 200, plain_data(each)
            cut = min(cut, each.positions[0] / 2) if cut > each.curve.length - 30 else cut
            point = [value / 1000 for value in each.curve.point(cut)]
            own = [at for at in each.positions if at < cut], [at - cut for at in each.positions if at >= cut]
            for mark, end, positions in zip("ab", ("to_m", "from_m"), own, strict=True):
                stiffeners = whole["stiffeners"] | {"positions_mm": positions}
                halves.append(whole | {"name": f"{each.name}/{mark}", end: point, "stiffeners": stiffeners})

        def worst(candidate):
            found = defaultdict(list)
            for result, check in check_project(candidate).checks():
                key = result.item.name.partition("/")[0], check.path
                found[*key, "utilisation"].append((check.lrfd.margin, check.lrfd.margin))
                found[*key, "beta"].append((check.reliability.margin, check.reliability.lowest_beta))
            return {key: max(pairs)[1] for key, pairs in found.items()}

        assert worst(edited(start, {("hull", "strakes"): halves})) == pytest.approx(worst(start), rel=2e-3)


def test_each_bay_is_checked_under_the_stress_at_its_own_place():
    # The side's one wide bay lies about the neutral axis, so its narrow top bay governs in compression.
    side = strake("Side", [6, 0], [6, 6], 1)
    side["stiffeners"] |= {"count": None, "positions_mm": [600, 1200, 1800, 2400, 3600, 4200, 4800, 5400]}
    strakes = [strake("Bottom", [0, 0], [6, 0], 9), side, strake("Deck", [0, 6], [6, 6], 9, "right")]
    hull = shipdesk.check(project(hull={"span_mm": 2000, "strakes": strakes, "sagging_knm": {"wave": 9e4}}))["hull"]
    found = hull["sagging"]["strakes"]["Side"]
    for mode, z in (("axial", 6), ("collapse", 5.4), ("yield", 0)):
        assert found[mode]["place_m"] == pytest.approx([6, z])
        # Beam theory, with the published wave factor for a target of 3.0, or of 3.5 for a stiffener.
        stress = 9e4 * abs(z - 3) / hull["inertia_m4"] / 1000
        assert found[mode]["demand"] == pytest.approx(stress * (1.55 if mode == "collapse" else 1.40))
    alone = plate(material="AH36", length_mm=2000, breadth_mm=600)
    assert found["axial"]["strength"] == pytest.approx(
        shipdesk.check(project(plates=[alone]))["plates"]["Keel"]["axial"]["strength"]
    )
