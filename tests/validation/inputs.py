"""The data files and the shipped examples, as the cases read them."""

import csv
import json
from functools import cache, reduce
from operator import getitem
from pathlib import Path

import shipdesk
from tests.support import example, typed_tanker

DATA = Path(__file__).with_name("data")


def csv_rows(name):
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def json_data(name):
    return json.loads((DATA / name).read_text(encoding="utf-8"))


@cache
def checked_example(start):
    """The results of the example whose name starts so. The tanker is the one with typed pressures."""
    return shipdesk.check(typed_tanker() if start == "Double-hull" else example(start))


def at(path, results, *arguments):
    """A case's computation: what lies at the path, such as "hull/inertia_m4", in `results(*arguments)`."""
    return lambda: reduce(getitem, path.split("/"), results(*arguments))
