"""One recipe, any medium. The scan takes minutes, so it is left to the benchmark."""

import pytest

from benchmarks.tables_media import CATALOGS, load


@pytest.mark.parametrize("catalog", CATALOGS)
def test_a_typeset_catalog_loads_what_its_text_does(catalog, tmp_path):
    text = load(catalog, "text", tmp_path / "text").figures
    assert len(text) > 3000
    for medium in ("ruled", "borderless"):
        assert load(catalog, medium, tmp_path / medium).figures == text, medium
