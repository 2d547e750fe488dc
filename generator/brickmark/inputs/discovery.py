"""Which files feed a table, and which sheet of each."""

import re
from collections.abc import Iterable
from pathlib import Path

from brickmark.core.findings import BrickmarkError, Findings
from brickmark.core.tables import EXCHANGE_RATES, Table
from brickmark.inputs import limits
from brickmark.inputs.delimited import open_delimited
from brickmark.inputs.encodings import as_utf8
from brickmark.inputs.headers import find_header
from brickmark.inputs.sheets import Sheet, open_parquet
from brickmark.inputs.sources import SOURCES, Source
from brickmark.inputs.spelling import plain
from brickmark.inputs.workbooks import open_workbook
from brickmark.inputs.yaml_files import read_yaml

TEXT, WORKBOOKS = (".csv", ".tsv", ".tab", ".txt"), (".xlsx", ".xlsm", ".xls")
ENDINGS = (*TEXT, *WORKBOOKS, ".parquet")


def files_in(paths: Iterable[Path]) -> list[Path]:
    """Without hidden files and the lock files that Excel leaves beside an open workbook."""
    return sorted(p for p in paths if p.is_file() and not p.name.startswith((".", "~$")) and p.name != "Thumbs.db")


def files_under(folder: Path, pattern: str = "**/*") -> list[Path]:
    """In any case, as on Windows, and without hidden folders, where editors keep old copies."""
    pattern = re.sub(r"(\[.*?])|[A-Za-z]", lambda m: m[1] or f"[{m[0].lower()}{m[0].upper()}]", pattern)
    paths = files_in(folder.glob(pattern))
    return [path for path in paths if not any(part.startswith(".") for part in path.relative_to(folder).parts)]


def table_files(root: Path, table: Table, sources: list[Source], findings: Findings) -> list[tuple[Path, Source]]:
    found = []
    for source in sources:
        paths: list[Path] = []
        for pattern in source.files:
            if not (matching := files_under(root / "data", pattern)):
                findings.error("No file under data/ matches this pattern.", [f"{SOURCES}, {table.name}: {pattern}"])
            paths += matching
        found += [(path, source) for path in dict.fromkeys(paths)]
    named = {path for path, _ in found}
    usual = [path for path in _usual_files(root / "data" / findings.family, table) if path not in named]
    return found + [(path, s) for s in [s for s in sources if not s.files] or [Source()] for path in usual]


def open_sheet(root: Path, path: Path, table: Table, source: Source, findings: Findings) -> Sheet | None:
    """None where a family's workbook has no sheet for the table."""
    name = path.relative_to(root).as_posix()
    if path.stat().st_size > limits.FILE_BYTES:
        raise BrickmarkError(f"A file may hold at most {limits.FILE_BYTES:,} bytes. Split it into a folder of files.")
    if path.suffix.lower() == ".parquet":
        return open_parquet(path, name)
    if path.suffix.lower() in WORKBOOKS:
        return _choose_sheet(path, name, table, source, findings)
    content = path.read_bytes()
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"\x1f\x8b")):
        raise BrickmarkError("The file is not text, whatever its name says. Give it its true ending, or unpack it.")
    message = f"A file is not UTF-8. If its text is wrong, save it as UTF-8 or give `encoding` in {SOURCES}."
    content = as_utf8(content, source.encoding, lambda how: findings.warn(message, [f"{name}: {how}"]))
    if not content or content.isspace():
        raise BrickmarkError("The file is empty, without even a header. Export it again, or remove it.")
    return open_delimited(content, name, source, lambda head: find_header(head, table, source)[0])


def is_family_workbook(path: Path) -> bool:
    return (
        path.suffix.lower() in WORKBOOKS and plain(path.stem) == path.parent.name and path.parent.parent.name == "data"
    )


def _usual_files(folder: Path, table: Table) -> list[Path]:
    found = []
    for path in folder.iterdir() if folder.is_dir() else ():
        rates = table.columns == EXCHANGE_RATES.columns and path.stem.startswith("eurofxref")
        if plain(path.stem) == plain(table.name) or is_family_workbook(path) or rates:
            found += files_under(path) if path.is_dir() else [path]
    return [path for path in files_in(found) if path.suffix.lower() in ENDINGS]


def _choose_sheet(path: Path, name: str, table: Table, source: Source, findings: Findings) -> Sheet | None:
    sheets = open_workbook(path, name)
    titled = [title for title in sheets if plain(title) == plain(source.sheet or table.name)]
    titled = [title for title in titled if title == source.sheet] or titled
    if source.sheet and not titled:
        raise BrickmarkError(f"There is no sheet {source.sheet!r}. The workbook has: {', '.join(sheets)}.")
    if source.sheet or (is_family_workbook(path) and not source.files):
        return sheets[titled[0]]() if titled else None
    opened = {title: sheets[title]() for title in [t for t in sheets if t in titled or t[:1] != ":"] or sheets}
    if not opened:
        raise BrickmarkError("The workbook has no sheet of cells.")
    fits = {title: find_header(sheet.head, table, source)[0] for title, sheet in opened.items()}
    needed = sum(not column.optional for column in table.columns)
    best = [title for title, fit in fits.items() if fit >= max(1, min(max(fits.values()), needed))]
    chosen = (titled or best or list(opened))[0]
    if others := [title for title in best if title != chosen]:
        if not titled:
            raise BrickmarkError(f"Several sheets could hold the table: {', '.join(best)}. Give `sheet` in {SOURCES}.")
        message = f"Another sheet has the table's columns, and is ignored. To read it, give `sheet` in {SOURCES}."
        findings.warn(message, [opened[title].name for title in others])
    return opened[chosen]


def has_files(root: Path, family: str) -> bool:
    """Whether the workspace has a folder or a recipe for the family."""
    recipes = read_yaml(root, SOURCES, Findings()).values
    return (root / "data" / family).is_dir() or any(name.partition("/")[0] == family for name in recipes)
