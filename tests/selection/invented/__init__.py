"""Invented catalogs, as irregular as those that the drafter loads."""

from pathlib import Path

import gearcat

HERE = Path(__file__).parent


def add(workspace: gearcat.Workspace, source: str, catalog: str, top: str = "") -> None:
    """File one of them under a name, with some lines before its recipe's tables."""
    title, _, tables = (HERE / f"{source}.toml").read_text().partition("\n")
    folder = workspace.path / "raw" / catalog
    folder.mkdir(parents=True)
    (folder / "recipe.toml").write_text(f"{title}\n{top}\n{tables}")
    workspace.add(HERE / f"{source}.txt", catalog, "1", build=False)


def make(folder: Path) -> gearcat.Workspace:
    workspace = gearcat.init(folder, empty=True)
    add(workspace, "gearmotors", "birds")
    add(workspace, "gearmotors", "draft", "drafted = true")
    add(workspace, "conditions", "conditions")
    stated = "[parameters]\nrated_input_rpm = 1500\nrated_duty_cycle_pct = 40"
    add(workspace, "conditions", "stated", stated)
    return workspace
