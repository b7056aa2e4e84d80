"""The cooling or the place of use for which a thermal rating holds."""

from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.axes import header_rows
from gearcat.pipeline.transform.draft.patterns import phrase, text_map
from gearcat.pipeline.transform.draft.plan import Plan, Spec, UnsureError
from gearcat.pipeline.transform.draft.quantities import Reading
from gearcat.pipeline.transform.draft.survey import Column


def name_condition(
    plan: Plan, reading: Reading, specs: dict[int, Spec], spare: list[Column]
) -> None:
    """From the rows, the columns or the title. A cooled rating must never pass for an uncooled."""
    for meaning in reading.meanings:
        del meaning["basis"], meaning["power_at"]
    for column in spare:
        if column.numeric and vocabulary.AMBIENT.search(f"{column.words} {column.texts[:1]}"):
            specs[column.index] = {"field": "ambient_c", "at": column.index}
    for label in reading.labels.values():
        if conditions := _conditions(list(label["map"])):
            for text, meaning in label["map"].items():
                meaning["condition"] = conditions[text]
            return
    for column in (column for column in spare if column.texts and not column.numeric):
        if conditions := _conditions(column.texts):
            specs[column.index] = {"field": "condition", "at": column.index}
            specs[column.index]["map"] = text_map(conditions)
            return
        raise UnsureError("it holds thermal ratings, but it is not clear what its rows stand for")
    for _, texts in header_rows(reading.columns):
        if conditions := _conditions(texts):
            plan.add({"across": [{"field": "condition", "map": text_map(conditions)}]})
            return
    _from_title(plan)


def _conditions(texts: list[str]) -> dict[str, str]:
    """Each text's cooling or site, if all have one and no two the same."""
    for names in (vocabulary.SITES, vocabulary.COOLING):
        conditions = {text: vocabulary.named_in(text, names) for text in texts}
        if "" not in conditions.values() and len(set(conditions.values())) == len(conditions):
            return conditions
    return {}


def _from_title(plan: Plan) -> None:
    table = plan.table
    inside = [*table.notes, *(column.words for column in table.columns)]
    if any(vocabulary.named_in(text, vocabulary.COOLING) for text in inside):
        raise UnsureError("it holds thermal ratings, but it is not clear for which cooling")
    title = next((t for t in table.titles if vocabulary.named_in(t, vocabulary.COOLING)), "")
    plan.add({"set": {"condition": vocabulary.named_in(title, vocabulary.COOLING) or "none"}})
    if title:
        plan.add({"caption" if title in table.captions else "header": [phrase(title, 200)]})
    else:
        plan.remarks.append("No cooling is named, so none is assumed. Check that.")
