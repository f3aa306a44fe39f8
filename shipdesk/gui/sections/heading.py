"""The line that says which section a page is for."""

from shipdesk.gui.forms.page import Page
from shipdesk.gui.widgets.basic import TextLabel


def section_heading(page: Page, subject: str) -> TextLabel:
    """A heading such as "Hull girder: Aft hold". It takes no room while the project has only one section."""
    label, document = TextLabel(scale=1.3, bold=True, wrap=True), page.document
    page.refreshers.append(lambda: label.say(f"{subject}: {document.hull.title}" if document.project.sections else ""))
    return label
