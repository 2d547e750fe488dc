"""Faults in how a workspace is laid out, which belong to no one family."""

from pathlib import Path

from brickmark.core.findings import BrickmarkError, Findings
from brickmark.inputs.discovery import files_in
from brickmark.inputs.sources import SOURCES
from brickmark.inputs.yaml_files import read_yaml, suggest

OTHER_SETTINGS = ("site", "sources", "links")


def require_workspace(root: Path) -> None:
    if not (root / "data").is_dir() and not (root / "releases").is_dir():
        raise BrickmarkError(
            f"{root} is not a workspace: it has no data/ folder. Name one with -C, or start one with `brickmark init`."
        )


def check_layout(root: Path, families: tuple[str, ...], findings: Findings) -> None:
    require_workspace(root)
    recipes = read_yaml(root, SOURCES, findings)
    for name in recipes.values:
        if (family := name.partition("/")[0]) not in families:
            message = f"A recipe is headed by a table, such as gpr/prices. {suggest(family, list(families))}"
            findings.error(message, [recipes.place((name,))])
    known = [*families, *OTHER_SETTINGS]
    for path in files_in((root / "site_config").glob("*.y*ml")):
        if path.stem not in known:
            findings.error(f"Unknown settings file. {suggest(path.stem, known)}", [f"site_config/{path.name}"])
    if not recipes.values:
        strays = [p for p in sorted((root / "data").glob("[!.~]*")) if p.name not in families and p.suffix != ".md"]
        if strays:
            message = f"Not a family's folder ({', '.join(families)}), so it is ignored. Move it, or use {SOURCES}."
            findings.warn(message, [f"data/{path.name}" for path in strays])
