"""The command line. Each command imports what it needs, so that none waits for another's libraries."""

import argparse
import atexit
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from shipdesk import __version__

ALL_PASS, SOMETHING_FAILS, BAD_INPUT = 0, 1, 2
_ALLOCATIONS_PER_COLLECTION = 300_000
_COMMANDS = ("check", "size", "import")
_TABLE_KINDS = (
    "histogram",
    "exceedance",
    "series",
    "scatter",
    "rao",
    "plates",
    "panels",
    "strakes",
    "profiles",
    "weights",
)
_IMPORT_FLAGS = {
    "sheet": ("NAME", "of a workbook that has several"),
    "start": ("LINE", "where the table starts, if a preamble is taken for it"),
    "column": ("NAME", "the heading or number of the column of ranges, stresses or profiles"),
    "cycles": ("NAME", "the same, for the cycles"),
    "years": ("N", "in which those cycles occur, if not in the whole life"),
    "measure": ("range|amplitude", "what a histogram's values are"),
    "scale": ("MPA", "for each unit of a record that is not a stress"),
    "period": ("tz|tp|t0m1", "the wave period of a scatter diagram"),
    "rows": ("heights|periods", "what its rows are"),
    "axis": ("rad/s|Hz|period", "what an RAO's rows are"),
    "speed": ("KNOTS", "of an RAO"),
    "decimal": ("point|comma", "the decimal mark"),
    "delimiter": ("NAME", "tab, semicolon, bar, comma, spaces or none"),
    "encoding": ("NAME", "the code page of text that is not Unicode, such as cp1251"),
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shipdesk",
        usage="shipdesk [PROJECT]\n       shipdesk {check,size,import} ...",
        description="Reliability-based design of ship structures. With no command, opens the window.",
        epilog="Exit status: 0 all pass, 1 something fails or is undetermined, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"ShipDesk {__version__}")
    commands = parser.add_subparsers(title="commands", prog="shipdesk", required=True)

    check = commands.add_parser("check", help="run every check")
    check.add_argument("project", metavar="PROJECT", type=Path)
    check.add_argument("--json", action="store_true", help="print the results as JSON")
    check.add_argument("--verify", action="store_true", help="repeat each check by SORM and by sampling")
    check.add_argument("--pdf", metavar="FILE", type=Path, help="also write the calculation report")
    check.set_defaults(run=_check)

    size = commands.add_parser("size", help="find the lightest scantlings that pass")
    size.add_argument("project", metavar="PROJECT", type=Path)
    size.add_argument("--out", metavar="FILE", type=Path, required=True, help="where to write the sized project")
    size.add_argument("--curve", action="store_true", help="also give the section's weight against the target beta")
    size.add_argument("--keep-best", action="store_true", help="if no section passes, write the best that was found")
    size.set_defaults(run=_size)
    _add_import(commands.add_parser("import", help="print a table as the JSON that a project stores"))
    for command in (check, size):
        command.add_argument("--xlsx", metavar="FILE", type=Path, help="also write the calculation workbook")
        command.add_argument("--units", choices=["SI", "US"], type=str.upper, default="SI", help="of the workbook")
    return parser


def _add_import(command: argparse.ArgumentParser) -> None:
    command.add_argument("kind", metavar="KIND", choices=_TABLE_KINDS, help=", ".join(_TABLE_KINDS))
    command.add_argument("project", metavar="FILE", type=Path, help="an .xlsx workbook, or text")
    command.add_argument(
        "--unit", metavar="U", action="append", default=[], help="of a column that has none, or SI or US; may repeat"
    )
    command.add_argument(
        "--map", metavar="HEADING=FIELD", action="append", default=[], help="what a column of a list is; may repeat"
    )
    for flag, (form, help) in _IMPORT_FLAGS.items():
        command.add_argument(f"--{flag}", metavar=form, help=help)
    command.set_defaults(run=_import)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        # A Windows code page may lack a character of an item's name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if not words or (len(words) == 1 and words[0] not in _COMMANDS and not words[0].startswith("-")):
        return _open_window(Path(words[0]) if words else None)

    arguments = _parser().parse_args(words)
    if argv is None:
        _spare_the_collector()
    from shipdesk.project.errors import ProjectError

    try:
        return int(arguments.run(arguments))
    except ProjectError as error:
        return _refuse(*(f"{arguments.project}: {line}" for line in str(error).splitlines()))
    except BrokenPipeError:
        return SOMETHING_FAILS
    except OSError as error:
        return _refuse(str(error))


def _spare_the_collector() -> None:
    """Results hold no cycles, yet at its usual pace the collector spends a quarter of a large run walking them."""
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    atexit.register(gc.freeze)


def _refuse(*lines: str) -> int:
    for line in lines:
        print(f"shipdesk: {line}", file=sys.stderr)
    return BAD_INPUT


def _open_window(project: Path | None) -> int:
    if project and not project.is_file():
        return _refuse(f"{project}: there is no such file or command; see shipdesk --help")
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        return _refuse("there is no display for the window; without one, use shipdesk check PROJECT")
    try:
        from shipdesk.gui.shell.app import run
    except ImportError as error:
        return _refuse(f"the window cannot start: {error}", "on Linux, install Qt's libraries as the README says")
    return run(project)


def _check(arguments: argparse.Namespace) -> int:
    from shipdesk.checks.ageing.omissions import with_ageing
    from shipdesk.checks.common.progress import unwatched
    from shipdesk.checks.common.verification import with_all_verified
    from shipdesk.checks.run import check_project
    from shipdesk.project.storage.file import read_project
    from shipdesk.project.values.units import Units
    from shipdesk.report.text.console import results_table
    from shipdesk.report.text.json_results import results_json
    from shipdesk.report.text.words import item_title

    project = read_project(arguments.project)
    for flag, path in (("--xlsx", arguments.xlsx), ("--pdf", arguments.pdf)):
        if _would_overwrite(path, arguments.project):
            return _refuse(f"{flag} {path} would overwrite the project there")
    results = check_project(project)
    if refused := [each for each in results.items if each.bad_input]:
        return _refuse(
            *(f"{arguments.project}: {item_title(each) if each.noun else each.kind}, {each.error}" for each in refused)
        )
    results = with_ageing(results)
    if arguments.verify:
        results = with_all_verified(results, unwatched)
    if arguments.xlsx:
        from shipdesk.report.workbook.writer import write_workbook

        write_workbook(results, arguments.xlsx, Units(arguments.units))
    if arguments.pdf:
        from shipdesk.report.pdf.writer import write_pdf

        write_pdf(results, arguments.pdf, Units(arguments.units))
    sys.stdout.writelines(results_json(results) if arguments.json else [results_table(results), "\n"])
    return ALL_PASS if results.verdict.passes else SOMETHING_FAILS


def _size(arguments: argparse.Namespace) -> int:
    from shipdesk.checks.ageing.omissions import with_ageing
    from shipdesk.checks.common.progress import unwatched
    from shipdesk.checks.run import check_project
    from shipdesk.checks.sizing.members import size_project
    from shipdesk.checks.sizing.sections.search import weight_curve
    from shipdesk.project.storage.file import read_project, write_project
    from shipdesk.project.values.units import Units
    from shipdesk.report.text.console import curve_table, omissions_list, section_table, sizing_table
    from shipdesk.report.text.words import left_as_it_was

    project = read_project(arguments.project)
    if _would_overwrite(arguments.xlsx, arguments.project, arguments.out):
        return _refuse(f"--xlsx {arguments.xlsx} would overwrite the project there")
    sized = size_project(project, keep_best=arguments.keep_best)
    write_project(sized.project, arguments.out)
    section = sized.section
    if any(each.options for each in sized.items) or not section:
        print(sizing_table(sized.items))
    if section and section.after:
        print(section_table(section))
    if section and section.obstacle:
        best = "; --keep-best writes the one above" if section.after and not arguments.keep_best else ""
        outcome = "is the best that was found" if section.after and arguments.keep_best else "is left as it was"
        print(f"the section {outcome}: {section.obstacle}{best}", file=sys.stderr)
    if curve := weight_curve(project, unwatched) if arguments.curve and section else []:
        print(curve_table(curve))
    for each in sized.items:
        if each.obstacle:
            print(left_as_it_was(each), file=sys.stdout if each.after.verdict.passes else sys.stderr)
    results = with_ageing(check_project(sized.project))
    sys.stdout.writelines(f"{line}\n" for line in omissions_list(results))
    if arguments.xlsx:
        from shipdesk.report.workbook.writer import write_workbook

        written = section if section and section.project.hull == sized.project.hull else None
        write_workbook(results, arguments.xlsx, Units(arguments.units), sizing=(written, curve))
    return ALL_PASS if sized.passes else SOMETHING_FAILS


def _import(arguments: argparse.Namespace) -> int:
    from shipdesk.importers.tables.kinds import TABLE_KINDS
    from shipdesk.importers.tables.reading import Reading, UnansweredError

    answers = {flag: value for flag in _IMPORT_FLAGS if (value := getattr(arguments, flag)) is not None}
    answers |= {f"map:{each.rpartition('=')[0]}": each.rpartition("=")[2] for each in arguments.map}
    reading = Reading(answers | {"unit": ",".join(arguments.unit)})
    try:
        data = TABLE_KINDS[arguments.kind].read(arguments.project, reading)
    except UnansweredError as error:
        scale = ", or --scale" * (arguments.kind == "series" and error.decision.key.startswith("unit"))
        return _refuse(f"{arguments.project}: {error}; {error.flag_advice}{scale}")
    for note in reading.notes:
        print(f"shipdesk: {arguments.project}: {note}", file=sys.stderr)
    if arguments.kind == "series":
        print('{"kind": "series", "stress_mpa": ', *map(bytes.decode, data["stress_mpa"].json()), "}", sep="")
    else:
        print(json.dumps(data, allow_nan=False))
    return ALL_PASS


def _would_overwrite(sheet: Path | None, *projects: Path) -> bool:
    if sheet is None or not sheet.exists():
        return sheet is not None and sheet.resolve() in map(Path.resolve, projects)
    return sheet.suffix == ".shipdesk" or any(each.exists() and sheet.samefile(each) for each in projects)
