"""The bytes of a workbook's file, in which every verdict can be read without calculating."""

import io
import re
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from shipdesk.report.workbook.grid.cells import CHANGED, issued_text

_CLAIM = re.compile(rf"><f>(IF\({CHANGED}=0,[^<]*)</f><v(?: ?/>|></v>)")


def file_content(workbook: Workbook) -> bytes:
    """Returns the xlsx file, with each claim's issued text stored as the result of its formula.

    openpyxl stores no results, so Protected View and previews would otherwise show nothing in place of a PASS.
    """
    plain, packed = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, ZipFile(plain, "w")).save()
    with ZipFile(plain) as source, ZipFile(packed, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            is_sheet = name.startswith("xl/worksheets/sheet")
            target.writestr(name, _CLAIM.sub(_with_result, part.decode()) if is_sheet else part)
    return packed.getvalue()


def _with_result(cell: re.Match[str]) -> str:
    return f' t="str"><f>{cell[1]}</f><v>{issued_text(cell[1])}</v>'
