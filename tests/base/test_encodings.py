"""Text, recipes and editions.toml as editors save them, and the names that folders may have."""

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, write_atomic
from gearcat.pipeline.store.editions import editions
from gearcat.pipeline.store.folders import checked_name
from gearcat.pipeline.transform.recipe.parse import load_recipe

RECIPE = 'title = "Größe 20 – 40 °C"\nmaker = "Société"\n'


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_usual_encoding_gives_the_same_text(tmp_path, encoding, line_end):
    path = tmp_path / "recipe.toml"
    path.write_bytes(RECIPE.replace("\n", line_end).encode(encoding))
    assert read_text(path) == RECIPE
    assert load_recipe(path).title == "Größe 20 – 40 °C"


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("a\nКрутящий момент".encode("cp1251"), "line 2: this is in a code page"),
        ("a\n额定输出扭矩".encode("gbk"), "line 2: this is in a code page"),
        ("Größe\n40 ".encode() + b"\xb0C", "line 2: this is not in UTF-8"),
    ],
)
def test_an_encoding_that_would_be_misread_is_refused(tmp_path, data, said):
    (tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(InputError, match=said):
        read_text(tmp_path / "a.txt")


def test_a_web_page_may_name_its_encoding(tmp_path):
    page = '<meta charset="windows-1251"><p>Крутящий момент'
    (tmp_path / "a.html").write_bytes(page.encode("cp1251"))
    assert read_text(tmp_path / "a.html") == page


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("parameters.limit = 3,33", "decimal point"),
        ("title = “Worms”", "straight quotes"),
        ('title\xa0= "Worms"', "no-break space"),
        ('title = "P\\dL"', "single quotes"),
        ("title = Worms", "between quotes"),
    ],
)
def test_a_slip_in_toml_is_explained(tmp_path, line, cause):
    (tmp_path / "recipe.toml").write_text(f"format = 1\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError, match=f"line 2.*{cause}"):
        load_recipe(tmp_path / "recipe.toml")


def test_the_recorded_order_of_editions_is_read_as_typed(tmp_path):
    catalog = tmp_path / "raw" / "worms"
    for name in ("2019", "März 2007"):
        write_atomic(catalog / name / "tables.txt", b"a\tb")
    (catalog / "editions.toml").write_text('editions = ["März 2007", 2019]\r\n', encoding="utf-16")
    assert [edition.name for edition in editions(tmp_path, "worms")] == ["März 2007", "2019"]


@pytest.mark.parametrize("name", ["26.01", "3МП", "减速机", "हिन्दी", "e\u0301", "a_b+c-1"])
def test_a_name_may_be_in_any_script(name):
    assert checked_name(name, "a catalog") == name


@pytest.mark.parametrize(
    "name",
    [
        *(
            "",
            "..",
            "../x",
            "a/b",
            "a\\b",
            "/etc",
            "C:x",
            ".git",
            "_x",
            "-rf",
            "a\n",
            "$(x)",
            "a;b",
        ),
        *("a'b", "a*", "NUL", "recipe.toml", "a" * 81, "减" * 80, "a\udcff"),
    ],
)
def test_a_name_cannot_lead_elsewhere_or_be_passed_over(name):
    with pytest.raises(InputError, match="cannot name an edition"):
        checked_name(name, "an edition")
