"""The editors of one detail and of one crack."""

from typing import Any

from shipdesk.gui.fatigue.crack_tabs import CrackTab, GrowthTab
from shipdesk.gui.fatigue.curve_tab import CurveTab
from shipdesk.gui.fatigue.life_tab import LifeTab
from shipdesk.gui.fatigue.loading_tab import LoadingTab
from shipdesk.gui.forms.tabbed import TabbedPage
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.widgets.basic import TextLabel, column, menu_button, note
from shipdesk.project.fatigue.sn_library import description, family_of, sn_curves

_OWN = "Own curve, typed or fitted to tests"


class DetailEditor(TabbedPage):
    """The editor of one fatigue detail."""

    def __init__(self, live: LiveResults, kind: str) -> None:
        super().__init__(live.document, kind)
        curve, self.about = self.line("curve"), note()
        curve.setMaximumWidth(150)
        choose = menu_button(
            "List", "Pick from the library of S-N curves", lambda: curve_menu() | {_OWN: _OWN}, self._choose
        )
        above = column(self.name_row(TextLabel("S-N curve"), curve, choose), curve.binding.reason, self.about)
        self.lay_out_tabs(
            {"Loading": LoadingTab(live, kind), "S-N curve": CurveTab(live), "Life": LifeTab(live)}, above
        )

    def _choose(self, name: str) -> None:
        """An own curve starts as the one that it replaces."""
        detail = self.item
        was = detail.sn_curve
        own = {key: float(f"{getattr(was, key):.6g}") for key in ("slope", "mean_a", "cov")}
        if name != _OWN or isinstance(detail.curve, str):
            self.document.edit({(*self.base(), "curve"): own if name == _OWN else name}, "Change curve")
        if name == _OWN:
            self.tabs.setCurrentIndex(1)

    def refresh(self) -> None:
        super().refresh()
        curve = self.item.curve
        self.about.say(description(curve) if isinstance(curve, str) else "")


def curve_menu() -> dict[str, Any]:
    """The library's S-N curves as a menu, with a submenu for each family."""
    menus: dict[str, Any] = {}
    for name in sn_curves():
        words = name if family_of(name) == "Munse" else f"{name}: {description(name).partition('. ')[0].rstrip('.')}"
        menus.setdefault(family_of(name), {})[words] = name
    return menus


class CrackEditor(TabbedPage):
    """The editor of one crack."""

    def __init__(self, live: LiveResults, kind: str) -> None:
        super().__init__(live.document, kind)
        tabs = {
            "Loading": LoadingTab(live, kind),
            "Crack": CrackTab(live),
            "Growth and inspection": GrowthTab(live),
        }
        self.lay_out_tabs(tabs, self.name_row())
