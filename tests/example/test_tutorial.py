from tests.example.transcript import PAGE, replayed


def test_the_tutorial_shows_what_its_commands_print(tmp_path):
    page = PAGE.read_text("utf-8")
    assert page.count("\n$ gearcat ") >= 10
    assert replayed(page, tmp_path) == page, "See tests/example/transcript.py to rewrite it."
