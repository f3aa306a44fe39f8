"""What each item comes to, in one line: a member's scantlings, a detail's life, a calibration's factors."""

from itertools import pairwise

from shipdesk.checks.common.check import ItemResult, Results
from shipdesk.checks.fatigue.cracks import CrackAnalysis
from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.structure import tonnes_per_metre
from shipdesk.checks.sizing.candidates import weight_of
from shipdesk.checks.sizing.members import scantlings
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.project.members.records import Grillage, Panel, Plate
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.units import Units
from shipdesk.project.workbench.records import Formulated
from shipdesk.report.text.figures import inspection_plan
from shipdesk.report.text.words import weight_text
from shipdesk.report.text.workbench import calibration_text


def answer_of(result: ItemResult, results: Results, units: Units) -> str:
    item, analysis = result.item, result.analysis
    if isinstance(item, Plate | Panel):
        return _member(item, results.project, units)
    if isinstance(item, Strake):
        return _strake(item, units)
    if isinstance(item, Grillage):
        return _grillage(item, units)
    if isinstance(analysis, DetailAnalysis):
        return _detail(analysis, units)
    if isinstance(analysis, CrackAnalysis):
        return f"Over {units.text(analysis.life.years, 'years')}. {inspection_plan(analysis)}"
    if isinstance(analysis, CalibrationAnalysis):
        return calibration_text(analysis)
    if isinstance(item, Formulated):
        return f"g = {item.g}"
    return _girder(results.hull, units) if result.kind == "hull" and result.checks and results.hull else ""


def strake_scantlings(strake: Strake, units: Units) -> str:
    plating = units.text(strake.thickness_mm, "mm")
    if strake.stiffeners and strake.positions:
        return f"{plating}, {len(strake.positions)} × {strake.stiffeners.profile.designation}"
    return plating


def _materials(plating: str, stiffeners: str | None) -> str:
    return plating if stiffeners in (None, plating) else f"{plating}, with stiffeners of {stiffeners}"


def _member(item: Plate | Panel, project: Project, units: Units) -> str:
    if isinstance(item, Panel):
        size, material = f"span {units.text(item.span_mm, 'mm')}", _materials(item.material, item.stiffener_material)
    else:
        size = " by ".join(units.text(each, "mm") for each in (item.length_mm, item.breadth_mm))
        material = item.material
    weight = f"{weight_text(weight_of(item, project.basis()), units)} {units.name_of('kg/m²')}"
    return f"{scantlings(item, units)}, {size}; {material}; {weight}"


def _strake(strake: Strake, units: Units) -> str:
    text = strake_scantlings(strake, units)
    if strake.positions:
        bays = [end - start for start, end in pairwise((0, *strake.positions, strake.curve.length))]
        text += f" at {'up to ' * (max(bays) - min(bays) > 1)}{units.text(max(bays), 'mm')}"
    if strake.span_mm:
        text += f", span {units.text(strake.span_mm, 'mm')}"
    return f"{text}; {_materials(strake.material, strake.stiffener_material)}"


def _grillage(item: Grillage, units: Units) -> str:
    return (
        f"{item.stiffeners} longitudinals of {units.text(item.longitudinal_inertia_cm4, 'cm⁴')} at "
        f"{units.text(item.spacing_mm, 'mm')}; frames of {units.text(item.transverse_inertia_cm4, 'cm⁴')} at "
        f"{units.text(item.span_mm, 'mm')}"
    )


def _detail(analysis: DetailAnalysis, units: Units) -> str:
    life = analysis.life_years
    lasts = "" if life is None else f"; lasts {units.text(life, 'years', 3)} at the target β"
    return f"S-N curve: {analysis.detail.curve}; checked for {units.text(analysis.life.years, 'years')}{lasts}"


def _girder(hull: SectionAnalysis, units: Units) -> str:
    moments = ", ".join(f"{units.shown(hull.ultimate_knm(sense), 'kNm'):.0f} {sense}" for sense in SENSES)
    weight = f"; {units.text(tonnes_per_metre(hull.project), 't/m')}" if hull.section else ""
    return f"{units.heading('Ultimate moment', 'kNm')} {moments}{weight}"
