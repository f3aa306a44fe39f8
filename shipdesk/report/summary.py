"""The sheets that cover the whole project: the summary, the basis, and tables of many like items."""

from collections.abc import Mapping, Sequence
from datetime import date

from shipdesk import __version__
from shipdesk.checks.limit_states import VARIABLES
from shipdesk.checks.results import ItemResult, Results
from shipdesk.project.basis import CRITERION, Combination, Material
from shipdesk.project.edits import value_at
from shipdesk.project.entry import entry_text
from shipdesk.project.factor_sets import APPLIES_TO
from shipdesk.project.fields import NumberList, Path, Quantity, Record, field_paths, spec_at
from shipdesk.project.model import FORMULATED, KINDS, Project
from shipdesk.project.profile import Designation
from shipdesk.project.statistics import DEFAULTS, DISTRIBUTIONS
from shipdesk.project.units import Units, format_number
from shipdesk.report.figures import NOT_CHECKED
from shipdesk.report.page import Content, Page, Styled, figure
from shipdesk.report.text import NOT_CLASS_RULES, beta_text, notes, pf_text, tally

SUMMARY_WIDTHS = (28, 42, 15, 10, 7, 8, 10, 11, 11, 7, 9, 9)
BASIS_WIDTHS = (34, 18, 18, 16, 16, 46)

Places = Mapping[tuple[str, str], tuple[str, Mapping[str, int]]]
"""For each item with full working: its sheet, and the row of each check."""


def write_summary(page: Page, results: Results, units: Units, places: Places, scope: str) -> None:
    project = results.project
    page.span(project.name or "Calculation sheet", "title")
    facts = {
        "Result": f"{results.verdict.word}.  {tally(results)}.  {scope}",
        "Basis": f"A check must pass {CRITERION.options[project.criterion]}. {NOT_CLASS_RULES}",
        "Factors": "Some checks take the project's own partial factors, which the Basis sheet lists."
        * any(check.problem.adopted for _, check in results.checks()),
        "Scope": NOT_CHECKED if results.hull else "",
        "Notes": project.notes,
        "Issued": f"{date.today().isoformat()}, by ShipDesk {__version__}, in {units.value} units",
    }
    page.facts(facts)
    for label, name in (("Prepared by", project.signatures.prepared_by), ("Checked by", project.signatures.checked_by)):
        cells: list[Content | Styled] = [
            Styled(label, "label"),
            name,
            Styled("Signature", "source"),
            *[""] * 4,
            Styled("Date", "source"),
        ]
        page.sheet.row_dimensions[page.add(*cells, *[""] * 4)].height = 28

    page.heading("All checks, worst first")
    titles = ("Utilisation", "β", "Target β", "pf", "Nominal strength", "Factored load", "Unit", "Factor of safety")
    page.header("Item", "Check", "Verdict", *titles, "Working", right=(3, 4, 5, 6, 7, 8, 10), repeat=True)
    for each, check in results.worst_first:
        unit = check.mode.unit
        row = page.add(
            _item_name(each),
            check.title,
            Styled(check.verdict.word, check.verdict.word),
            figure(check.utilisation, "0.000"),
            figure(check.beta, "0.00", beta_text(check)),
            figure(check.target, "0.00"),
            figure(check.pf, "0.0E+00", pf_text(check)),
            *(_amount(value, unit, units) for value in (check.strength, check.demand)),
            Styled(units.name_of(unit), "unit"),
            figure(check.safety_factor, "0.00"),
            "",
        )
        if place := places.get((each.kind, each.item.name)):
            page.link(row, 12, f"Sheet {place[0].split()[0]}", place[0], place[1][check.problem.key])
    if warnings := notes(results.items):
        page.heading("Warnings")
        for warning in warnings:
            page.span(warning[0].upper() + warning[1:])


def _item_name(result: ItemResult) -> str:
    return f"{result.item.name} ({result.noun})" if result.noun else result.item.name


def _amount(value: float | None, unit: str, units: Units) -> Styled:
    shown = None if value is None else units.shown(value, unit)
    size = abs(shown or 0)
    return figure(shown, "0" if size >= 1000 else "0.0" if size >= 30 else "0.00")


def write_basis(page: Page, results: Results, units: Units) -> None:
    project = results.project
    page.span("Design basis", "title")
    page.span(
        "LRFD: utilisation = factored load / (φ × nominal strength). Direct reliability: β by FORM on g = strength "
        "− load, with pf = Φ(−β). Limit state I: SW + kWD·WD. Limit state II: SW + kW·(W + kD·D).\n"
        + ",  ".join(_combination(project, key) for key in Combination.model_fields)
    )
    if used := {name: project.materials[name] for _, name in project.material_uses()}:
        page.heading("Materials")
        _write_records(page, Material, used, field_paths(Material)[:4], units)

    if project.factors:
        _write_factor_sets(page, project)

    in_use = {
        VARIABLES[name].statistic_in(check.problem.subject.setting)
        for each, check in results.checks()
        if each.kind not in FORMULATED
        for search in check.searches
        for name in search.batch.names
    }
    if not (in_use or project.statistics):
        return
    page.heading("Random variables of the built-in checks, all independent")
    page.header("Variable", "Distribution", "Bias", "COV", units.heading("Deviation", "mm"), "Note", right=(2, 3, 4))
    for name, default in DEFAULTS.items():
        if name in in_use or name in project.statistics:
            scatter = project.scatter(name)
            deviation = None if scatter.std_mm is None else units.shown(scatter.std_mm, "mm")
            note = default.note if scatter == default.scatter else "Changed in this project"
            page.add(default.label, DISTRIBUTIONS[scatter.distribution], scatter.bias, scatter.cov, deviation, note)


def _write_factor_sets(page: Page, project: Project) -> None:
    page.heading("Partial factors in place of the published ones")
    page.header("For", "Target β", "φ", "γSW", "γW, or γWD", "γD, and source", right=(1, 2, 3, 4))
    for each in project.factors:
        name = f"{APPLIES_TO.options[each.applies_to]}; limit state {'I' if each.combined else 'II'}"
        dynamic = "" if each.combined else f"γD {each.dynamic or 'as published'}. "
        loads = figure(each.stillwater, "0.000", "as published"), each.wave or each.combined
        page.add(name, each.target_beta, each.phi, *loads, dynamic + each.source)


def _combination(project: Project, key: str) -> str:
    value = getattr(project.combination, key)
    if value == "from_length":
        return f"kD = {project.k_d():.3f} sagging and {project.k_d('hogging'):.3f} hogging, from the ship's length"
    return f"{spec_at(Combination, (key,)).symbol} = {format_number(value)}"


def filled_paths(items: Sequence[Record]) -> list[Path]:
    """The columns, after the name, in which any of some like items has a value."""
    paths = field_paths(type(items[0]))[1:]
    return [path for path in paths if any(value_at(item, path) for item in items)]


def widths_of(record: type[Record], paths: Sequence[Path]) -> list[float]:
    return [22, *(18 if isinstance(spec_at(record, path), Designation | NumberList) else 11.5 for path in paths)]


def write_items(page: Page, kind: str, items: Sequence[ItemResult], paths: Sequence[Path], units: Units) -> None:
    page.span(f"{KINDS[kind].plural}: inputs", "title")
    _write_records(page, KINDS[kind].record, {each.item.name: each.item for each in items}, paths, units, repeat=True)


def _write_records(
    page: Page,
    record: type[Record],
    records: Mapping[str, Record],
    paths: Sequence[Path],
    units: Units,
    *,
    repeat: bool = False,
) -> None:
    specs = [spec_at(record, path) for path in paths]
    numeric = [at for at, spec in enumerate(specs, 1) if isinstance(spec, Quantity)]
    page.header("Name", *(units.heading(spec.label, spec.unit) for spec in specs), right=numeric, repeat=repeat)
    for name, each in records.items():
        cells: list[Content] = []
        for path, spec in zip(paths, specs, strict=True):
            value = value_at(each, path)
            is_number = isinstance(spec, Quantity) and isinstance(value, int | float)
            cells.append(units.shown(value, spec.unit) if is_number else entry_text(value, spec, units))
        page.add(name, *cells)
