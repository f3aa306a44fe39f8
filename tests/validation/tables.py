"""Groups of cases as Markdown tables."""

from itertools import groupby

from tests.validation.comparison import EXACT
from tests.validation.figures import difference, figure, found, percentage, worst


def table(heads, rows):
    """A cell is a piece or a list of them."""
    pieces = ["| " + " | ".join(heads) + " |\n", "|" + "---|" * len(heads) + "\n"]
    for row in rows:
        for cell in row:
            pieces += ["| ", *(cell if isinstance(cell, list) else [cell]), " "]
        pieces.append("|\n")
    return pieces


def tolerance_text(tolerance):
    if tolerance is None:
        return "none"
    if tolerance == EXACT:
        return "exact"
    return f"{100 * tolerance.size:g} %" if tolerance.relative else f"{tolerance.size:g}"


def outcome(cases):
    if failed := sum(case.disagrees for case in cases):
        return "**Disagrees**" if len(cases) == 1 else f"**Disagrees in {failed}**"
    held = [case for case in cases if case.tolerance]
    words = ["Agrees" if held else "Shown only"]
    if corrected := sum(bool(case.printed) for case in cases):
        words.append("as corrected" if len(cases) == 1 else f"{corrected} as corrected")
    if 0 < len(held) < len(cases):
        words.append(f"{len(cases) - len(held)} shown only")
    return ", ".join(words)


def rows_of(group):
    return [(what, list(cases)) for what, cases in groupby(group.cases, lambda case: case.what)]


def listing(group, reference="Published"):
    """A row for each value."""
    corrects = any(case.printed for case in group.cases)

    def row(case):
        what = f"{case.what} ({case.unit})" if case.unit else case.what
        given = [case.printed, case.reference] if case.printed else [case.reference, *[""] * corrects]
        return [what, *given, found(case), difference(case), tolerance_text(case.tolerance), outcome([case])]

    heads = ["Value", reference, *["Corrected"] * corrects, "ShipDesk", "Difference", "Tolerance", "Result"]
    return table(heads, map(row, group.cases))


def grid(group, corner, places):
    """In the shape of the published table, with ShipDesk's value after each entry."""
    columns = list(dict.fromkeys(case.column for case in group.cases))
    (tolerance,) = {case.tolerance for case in group.cases}

    def row(what, cases):
        cells = {case.column: [f"{case.reference} / ", found(case, places)] for case in cases}
        largest = worst(cases, relative=tolerance.relative, places=2 if tolerance.relative else places)
        # Qt merges a run of empty cells into the one before, which would seem to extend its value.
        return [what, *(cells.get(column, "–") for column in columns), largest, outcome(cases)]

    heads = [corner, *columns, f"Worst difference (tolerance: {tolerance_text(tolerance)})", "Result"]
    return table(heads, (row(*each) for each in rows_of(group)))


def predictions(group):
    """A row for each measurement, and a column for each model."""
    rows = rows_of(group)
    return table(
        ["Test, with sizes in mm", "Measured", *(case.column for case in rows[0][1])],
        (
            [what, cases[0].reference, *([found(case, 3), " (", percentage(case, 0), " %)"] for case in cases)]
            for what, cases in rows
        ),
    )


def against_ranges(rows):
    def cell(value, low, high):
        return [figure(value, "z.3f", 0.001), "" if float(low) <= value <= float(high) else ", outside"]

    return table(
        ["Sensitivity", "Published range", "ShipDesk, sagging", "ShipDesk, hogging"],
        (
            [what, f"{low} to {high}".replace("-", "−"), *(cell(value, low, high) for value in values)]
            for what, low, high, values in rows
        ),
    )


def summary(groups):
    return table(
        ["Group", "Source", "Values", "Worst difference", "Result"],
        (
            [title, source, str(len(cases)), worst(cases, relative=True, places=2), outcome(cases)]
            for title, source, cases in groups
        ),
    )


def digest(groups):
    """A row for each group, with its worst difference in the terms of its tolerance."""

    def row(title, source, cases):
        tolerances = sorted({case.tolerance for case in cases})
        largest = worst(cases, relative=tolerances[-1].relative, places=3 if tolerances[-1].relative else 4)
        return [title, source, str(len(cases)), largest, " or ".join(map(tolerance_text, tolerances)), outcome(cases)]

    heads = ["Group", "Compared with", "Values", "Worst difference", "Tolerance", "Result"]
    return table(heads, (row(*group) for group in groups))
