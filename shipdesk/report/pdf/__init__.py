"""The calculation report as a PDF: the workbook, drawn on pages. Qt is loaded only when one is written."""
