"""The command that compares two projects or two sections, or makes the study of the rules against β."""

import argparse
import json
import sys
from pathlib import Path

from shipdesk.checks.comparison.alternatives import DesignComparison, Source, compare
from shipdesk.checks.comparison.study import NoStudyError, study_section, why_no_study
from shipdesk.cli.outcomes import ALL_PASS, SOMETHING_FAILS, refuse, require_sound_input, would_overwrite
from shipdesk.project.errors import ProjectError
from shipdesk.project.storage.file import read_project
from shipdesk.project.values.units import Units
from shipdesk.report.comparison.printing import comparison_data, comparison_text


def run_compare(arguments: argparse.Namespace) -> int:
    """Prints the comparison that the arguments ask for, and returns the exit status."""
    files = [arguments.project, arguments.other or arguments.project]
    if arguments.study and (arguments.other or arguments.against):
        return refuse("--study makes both sections from one, so it takes neither a second project nor --against")
    if not (arguments.study or arguments.other or arguments.against):
        return refuse("there is nothing to compare with; give a second project, --against SECTION or --study")
    if would_overwrite(arguments.xlsx, *files):
        return refuse(f"--xlsx {arguments.xlsx} would overwrite the project there")
    # Two files of one name are told apart by their folders.
    names = [file.stem if files[0].stem != files[1].stem else str(file) for file in files]
    sources, file = [], files[0]
    try:
        for file, name, section in zip(files, names, (arguments.section, arguments.against), strict=True):
            sources.append(_source(file, name if arguments.other else "", section))
        comparison = _study(sources[0]) if arguments.study else compare(sources[0], sources[1])
        for at, side in enumerate(comparison.sides):
            file = files[at]
            require_sound_input(side.results.items)
    except ProjectError as error:
        return refuse(*(f"{file}: {line}" for line in str(error).splitlines()))
    except NoStudyError as error:
        print(f"shipdesk: {file}: there is no study: {error}", file=sys.stderr)
        return SOMETHING_FAILS
    _report(comparison, arguments)
    return ALL_PASS if all(each.results.verdict.passes for each in comparison.sides) else SOMETHING_FAILS


def _source(file: Path, name: str, section: str | None) -> Source:
    """A section of a file, titled by the file's `name` if that is given. Raises ProjectError."""
    project = read_project(file)
    hulls = {each.title: each for each in project.all_sections}
    if section is not None and section not in hulls:
        raise ProjectError(f'it has no section "{section}"; it has {", ".join(hulls)}')
    hull = hulls[section] if section else project.hull
    return Source(f"{name}: {hull.title}" if name and hull.key else name or hull.title, project, hull.key)


def _study(source: Source) -> DesignComparison:
    hull = source.project.section(source.key)
    if reason := why_no_study(source.project, hull):
        raise ProjectError(f"{hull.title} cannot be studied: {reason}")
    return study_section(source.project, hull)


def _report(comparison: DesignComparison, arguments: argparse.Namespace) -> None:
    units = Units(arguments.units)
    if arguments.xlsx:
        from shipdesk.report.workbook.sections.comparison import write_comparison_alone

        write_comparison_alone(comparison, arguments.xlsx, units)
    if arguments.json:
        print(json.dumps(comparison_data(comparison), allow_nan=False))
    else:
        print(comparison_text(comparison, units))
