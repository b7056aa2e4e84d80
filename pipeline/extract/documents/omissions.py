"""What a page shows that is in none of its tables, in words for the user."""

from gearcat.pipeline.extract.documents.tolerances import MANY_UNKNOWN_GLYPHS
from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.tables.loose_figures import loose_figures
from gearcat.pipeline.model.grid import Table


def omissions(content: PageContent, tables: list[Table]) -> list[str]:
    found = []
    if count := len(loose_figures(content, tables)):
        found.append(
            f"{count} figures stand in no table that was found."
            " If they are one, draw a box round it on the web page, or give it in `regions`."
        )
    if (count := len(content.unmapped)) >= MANY_UNKNOWN_GLYPHS:
        found.append(f"{count} glyphs have no Unicode, and could not be read from their ink.")
    return found
