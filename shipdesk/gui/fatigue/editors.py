"""The editors of one detail and of one crack."""

from typing import Any

from shipdesk.gui.editors.page import menu_button
from shipdesk.gui.editors.tabbed import ItemTabs
from shipdesk.gui.fatigue.crack_tabs import CrackTab, GrowthTab
from shipdesk.gui.fatigue.detail_tabs import CurveTab, LifeTab
from shipdesk.gui.fatigue.loading_tab import LoadingTab
from shipdesk.gui.live import LiveResults
from shipdesk.gui.widgets import Label, column, note
from shipdesk.project.edits import value_at
from shipdesk.project.sn_library import description, sn_curves

_OWN = "Own curve, typed or fitted to tests"


class DetailEditor(ItemTabs):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "fatigue")
        curve, self.about = self.line("curve"), note()
        curve.setMaximumWidth(150)
        choose = menu_button("List", "Pick from the library of S-N curves", _library, self._choose)
        above = column(self.heading(Label("S-N curve"), curve, choose), curve.binding.reason, self.about)
        self.lay_out_tabs(
            {"Loading": LoadingTab(live, "fatigue"), "S-N curve": CurveTab(live), "Life": LifeTab(live)}, above
        )

    def _choose(self, name: str) -> None:
        """An own curve starts as the one that it replaces."""
        detail = value_at(self.document.project, self._path)
        was = detail.sn_curve
        own = {key: float(f"{getattr(was, key):.6g}") for key in ("slope", "mean_a", "cov")}
        if name != _OWN or isinstance(detail.curve, str):
            self.document.edit({(*self._path, "curve"): own if name == _OWN else name}, "Change curve")
        if name == _OWN:
            self.tabs.setCurrentIndex(1)

    def refresh(self) -> None:
        super().refresh()
        curve = value_at(self.document.project, self._path).curve
        self.about.say(description(curve) if isinstance(curve, str) else "")


def _library() -> dict[str, Any]:
    menus: dict[str, Any] = {}
    for name in sn_curves():
        family, _, *rest = name.split()
        words = name if family == "Munse" else f"{name}: {description(name).partition('. ')[0].rstrip('.')}"
        menus.setdefault(" ".join([family, *rest]), {})[words] = name
    return menus | {_OWN: _OWN}


class CrackEditor(ItemTabs):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "cracks")
        tabs = {
            "Loading": LoadingTab(live, "cracks"),
            "Crack": CrackTab(live),
            "Growth and inspection": GrowthTab(live),
        }
        self.lay_out_tabs(tabs, self.heading())
