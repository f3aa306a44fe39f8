"""Text cut into cells, at a delimiter or at runs of spaces."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice, pairwise

from shipdesk.project.errors import ProjectError
from shipdesk.project.tables.reading import Reading

Row = tuple[int, list[str]]

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "spaces": " ", "none": ""}
COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|//|%|!|```)")

_SAMPLE, _LOT, _LONGEST_LINE = 300, 500_000, 100_000
_QUOTED = re.compile(r'"[^"]*"')
_LINE_END = re.compile(r"\r\n|\n|\r")
_WIDE_FIELD = re.compile(r"\S+(?: \S+)*")
_FIELD = re.compile(r'"[^"]*"|\S+(?:\s+[(\[][^)\]]*[)\]])?')
_WHOLE_PAIR = re.compile(r"\s*(-?\d+),(\d+)[,\s]*")
_DECIMAL_COMMA = re.compile(r"[-+−]?(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+([eE][-+]?\d+)?")
_NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,]*([eEdD][-+]?\d+)?")


def _lines(text: str, reading: Reading) -> Iterator[str]:
    """In lots, so that a long record is never all cut up at once."""
    start = 0
    while start < len(text):
        reading.progress(start / len(text))
        found = _LINE_END.search(text, start + _LOT)
        end = found.end() if found else len(text)
        lot = text[start:end].replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")
        if max(map(len, lot)) > _LONGEST_LINE:
            raise ProjectError(f"has a line longer than the limit of {_LONGEST_LINE} characters")
        yield from lot
        start = end


def text_rows(text: str, reading: Reading, least_columns: int) -> Iterator[Row]:
    lines = _lines(text, reading)
    head = list(islice(lines, _SAMPLE))
    sample = [line for line in head if line.strip() and not COMMENT.match(line)]
    declared = next((name for name, mark in DELIMITERS.items() if head and head[0].strip('" ') == f"sep={mark}"), None)
    said = declared or _delimiter([_QUOTED.sub("q", line) for line in sample], least_columns)
    name = reading.decide(
        "delimiter", "Columns are parted by", DELIMITERS, said, "its commas could part columns or mark decimals"
    )
    lines = chain([""] * bool(declared), head[bool(declared) :], lines)
    if name == "none":
        return enumerate(([line.strip().strip('"')] for line in lines), 1)
    if name == "spaces":
        return enumerate(map(_space_splitter(sample), lines), 1)
    return _csv_rows(lines, DELIMITERS[name])


def _csv_rows(lines: Iterator[str], mark: str) -> Iterator[Row]:
    # A quotation mark in a comment must not swallow the lines after it.
    reader = csv.reader(
        (line.replace('"', "") if line[:1] == "#" else line for line in lines), delimiter=mark, skipinitialspace=True
    )
    try:
        for cells in reader:
            yield reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise ProjectError(f"line {reader.line_num}: {error}") from error


def _delimiter(sample: list[str], least_columns: int) -> str | None:
    body = [line for line in sample if any(map(str.isdigit, line))][-100:] or sample

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(bool(test(line)) for line in body) > 0.5 * len(body)

    for name in ("tab", "semicolon", "bar"):
        if sum(DELIMITERS[name] in line for line in body) > 0.5 * len(body):
            return name
    if mostly(
        lambda line: (
            len(words := line.split()) > 1 and all(_NUMERIC.fullmatch(each) and each[-1] != "," for each in words)
        )
    ):
        return "spaces"
    if mostly(
        lambda line: line.count("  ") and "," not in re.sub(r"\d,\d", "", line) and len(_WIDE_FIELD.findall(line)) > 1
    ):
        return "spaces"
    if mostly(lambda line: "," in line):
        has_comma_heading = any(re.search(r",\s*[^\W\d]", line) for line in sample[:3] if not _NUMERIC.match(line))
        with_commas = (line.strip() for line in body if "," in line and _NUMERIC.match(line.strip()))
        if least_columns > 1 or has_comma_heading or not all(map(_DECIMAL_COMMA.fullmatch, with_commas)):
            return "comma"
        # Whole times and whole stresses look like one column with decimal commas.
        firsts = [int(found[1]) for line in body if (found := _WHOLE_PAIR.fullmatch(line[:40]))]
        return None if len(firsts) > 2 and firsts == sorted(firsts) and firsts[0] < firsts[-1] else "none"
    return "spaces" if least_columns > 1 else "none"


def _space_splitter(sample: list[str]) -> Callable[[str], list[str]]:
    """Aligned columns may hold spaces, and may have empty cells."""
    wide = [list(_WIDE_FIELD.finditer(line)) for line in sample]
    counts = Counter(map(len, wide))
    count = max((each for each, lines in counts.items() if lines > 1 or len(wide) < 3), default=0)
    packed = any(
        len(words := each[0].split()) > 1 and all(map(_NUMERIC.fullmatch, words)) for line in wide for each in line
    )
    if count < 2 or packed:
        widths = Counter(len(line.split()) for line in sample[-100:])
        usual = widths.most_common(1)[0][0] if widths else 0

        def split(line: str) -> list[str]:
            if len(words := line.split()) == usual and '"' not in line and "(" not in line:
                return words
            apart = _WIDE_FIELD.findall(line)
            return apart if len(apart) == usual else [each.strip('"') for each in _FIELD.findall(line)]

        return split
    full = [line for line in wide if len(line) == count]
    spans = [(min(line[at].start() for line in full), max(line[at].end() for line in full)) for at in range(count)]
    is_aligned = all(one[1] <= other[0] for one, other in pairwise(spans))

    def cut(line: str) -> list[str]:
        fields = list(_WIDE_FIELD.finditer(line))
        places = (
            [
                max(range(count), key=lambda at: min(each.end(), spans[at][1]) - max(each.start(), spans[at][0]))
                for each in fields
            ]
            if len(fields) < count and is_aligned
            else []
        )
        if not places or len(set(places)) < len(places):
            return [each[0] for each in fields] if len(fields) >= count or len(line.split()) != count else line.split()
        placed = dict(zip(places, fields, strict=True))
        return [placed[at][0] if at in placed else "" for at in range(count)]

    return cut
