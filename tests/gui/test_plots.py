import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from tests.gui.user import LEFT
from tests.support import PRESSURE, grillage, panel, plate


def curve(view, name):
    return next(item for item in view.canvas.plot.listDataItems() if item.name() == name).getData()


@pytest.mark.parametrize(
    "parts",
    [
        {"plates": [plate(shear_mpa={"wave": 40})]},
        {"plates": [plate(thickness_mm=3)]},
        {"panels": [panel(model="adamchak", pressure_kpa=PRESSURE)]},
        {"grillages": [grillage()]},
    ],
)
def test_every_plot_draws_for_every_kind_of_check(user, parts):
    user.open(**parts)
    for title in ("Design point", "Density", "Importance", "β curve"):
        view = user.show_plot(title)
        assert view.canvas.view.isVisible(), view.caption.text()
        assert view.canvas.plot.listDataItems()
    assert user.show_plot("Values").model.rows == user.window.live.current().worst.reliability.design_values()


def test_the_design_point_follows_the_chosen_axes_and_each_edit(user):
    user.open(plates=[plate()])
    view = user.show_plot("Design point")
    user.choose(view.axes[1], "Plate thickness")
    user.type("thickness_mm", "8")
    check = user.window.live.current().worst.reliability
    alpha = check.by_variable()[1]
    x, y = curve(view, "Design point")
    assert (x[0], y[0]) == pytest.approx((check.beta * alpha["wave"], check.beta * alpha["thickness"]))


def test_with_no_design_point_the_plot_says_why(user):
    user.open(plates=[plate(axial_mpa=None, tension_mpa={"stillwater": 0.01})])
    view = user.show_plot("Design point")
    assert (view.canvas.view.isVisible(), user.window.results.tiles["beta"].figure.text()) == (False, "> 10")
    assert "No failure was found" in view.caption.text()


def test_a_click_on_the_curve_adopts_that_value(user):
    user.open(plates=[plate()])
    view = user.show_plot("β curve")
    user.window.grab()
    at = view.canvas.view.mapFromScene(view.canvas.plot.getViewBox().mapViewToScene(QPointF(9.1, 5)))
    user.qtbot.mouseClick(view.canvas.view.viewport(), LEFT, pos=at)
    user.settle()
    assert (user.page.field("thickness_mm").text(), curve(view, "Now")[0][0]) == ("9", 9)


def test_a_plot_is_copied_and_saved_in_the_theme_on_show(user):
    user.open(plates=[plate()])
    view, user.chosen_file = user.show_plot("Density"), user.folder / "plot.png"
    user.click("Copy", view)
    assert QApplication.clipboard().image().pixelColor(1, 1).lightness() > 200
    user.window.commands.themes["Dark"].trigger()
    QApplication.processEvents()
    user.settle()
    user.click("PNG", view)
    assert QImage(str(user.chosen_file)).pixelColor(1, 1).lightness() < 60


def test_an_axis_shows_its_own_numbers_whatever_was_drawn_before(user):
    """pyqtgraph would count a range below one in thousandths, and not say so."""
    user.open(plates=[plate()], grillages=[grillage()])
    axis = user.show_plot("Density").canvas.plot.getAxis("left")
    user.go_to("grillages", 0)
    assert (axis.range[1] < 1, axis.autoSIPrefixScale) == (True, 1)
