"""The system's way of writing numbers, which the user's spreadsheet follows too."""

import sys

from PySide6.QtCore import QLocale, QSettings

from shipdesk.project.values.numerals import NO_LOCALE, Numerals, follow_locale

_WINDOWS_REGION = r"HKEY_CURRENT_USER\Control Panel\International"


def system_numerals() -> Numerals:
    """The marks of the application's locale, with the list separator that is usual beside them."""
    locale = QLocale()
    if locale.language() == QLocale.Language.C:
        return NO_LOCALE
    decimal, thousands = "," if locale.decimalPoint() == "," else ".", locale.groupSeparator()
    return Numerals(decimal, thousands, ";" if decimal == "," or thousands in ("'", "’") else ",")


def csv_numerals() -> Numerals:
    """The system's numerals, with the list separator that is set in Windows, which Qt's locale does not tell."""
    numerals = system_numerals()
    if sys.platform == "win32" and QLocale() == QLocale.system():
        chosen = QSettings(_WINDOWS_REGION, QSettings.Format.NativeFormat).value("sList")
        if chosen in (",", ";") and chosen != numerals.decimal:
            return numerals._replace(separator=str(chosen))
    return numerals


# On import, so that no field or table can be made before it.
follow_locale(system_numerals)
