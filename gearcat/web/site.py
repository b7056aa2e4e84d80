"""What every page works with: the workspace, its queries and the templates."""

from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from fastapi import Depends, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment

from gearcat import InputError, Workspace
from gearcat.output import labels
from gearcat.output.html import templates
from gearcat.pipeline.store.editions import editions
from gearcat.pipeline.store.folders import DATABASE, catalogs
from gearcat.sizing import duty_words
from gearcat.sql import stored_query
from gearcat.web import wording
from gearcat.web.adding import Adding
from gearcat.web.rebuild import Rebuilder
from gearcat.web.sized_list import SizedList

if TYPE_CHECKING:
    import pandas as pd

Record = dict[str, Any]


class Note(NamedTuple):
    text: str
    failed: bool


@dataclass(frozen=True, slots=True)
class Site:
    workspace: Workspace
    rebuilder: Rebuilder
    addings: dict[str, Adding] = field(default_factory=dict)
    lists: dict[str, SizedList] = field(default_factory=dict)
    notes: dict[str, Note] = field(default_factory=dict)
    """By catalog, how the last change of its recipe went. The next Teach page says it."""

    def rows(self, query: str, /, **parameters: object) -> list[Record]:
        """Run the query of that name in sql/."""
        return self.workspace.query(stored_query(query, "web"), parameters or None).records()

    @property
    def has_database_file(self) -> bool:
        return (self.workspace.path / DATABASE).is_file()

    def filed(self) -> dict[str, list[str]]:
        """The catalogs that have a source in raw/, each with its editions, oldest first."""
        root = self.workspace.path
        found = {name: [one.name for one in editions(root, name)] for name in catalogs(root)}
        return {name: listed for name, listed in found.items() if listed}

    def page(self, template: str, status: int = 200, /, **values: object) -> HTMLResponse:
        folder = self.workspace.path.resolve()
        shared = {"rebuilder": self.rebuilder, "folder": folder, "behind": self._behind}
        html = _templates().get_template(f"web/{template}.html").render(shared | values)
        return HTMLResponse(html, status)

    def _behind(self) -> list[str]:
        """What has changed in raw/ since the build, unless the page itself is seeing to that."""
        busy = self.rebuilder.running or any(job.running for job in list(self.addings.values()))
        if busy or self.rebuilder.failure or not self.has_database_file:
            return []
        try:
            return self.workspace.behind()
        except InputError as error:
            return [str(error)]


def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


ThisSite = Annotated[Site, Depends(_site)]


def records(frame: "pd.DataFrame") -> list[Record]:
    """Plain rows, with None for a gap, and whole numbers that a gap has not made floats."""
    rows = frame.convert_dtypes().to_dict("records")
    return [{str(name): value for name, value in row.items()} for row in rows]


@cache
def _templates() -> Environment:
    jinja = templates()
    jinja.filters |= wording.FILTERS
    for words in (labels.key_label, labels.check_label, labels.rule_label, labels.in_words):
        jinja.filters[words.__name__] = words
    jinja.globals |= {"link": wording.link, "duty_words": duty_words}
    return jinja
