"""Spares MkDocs the tables and charts, which it would parse twice only to pass them on unchanged."""

import re
from dataclasses import dataclass
from pathlib import Path

from brickmark.site.cache import Files
from brickmark.site.private.keys import REPORTS

BLOCK = re.compile(rb"(?<=\n\n)<section data-search-exclude>.*</section>(?=\n)")
STAND_IN = b'<div data-search-exclude data-bm="%d"></div>'
STAND_INS = re.compile(STAND_IN.replace(b"%d", rb"(\d+)"))


def address(name: str) -> str:
    """Where MkDocs puts a file of the docs folder."""
    if not name.endswith(".md"):
        return name
    stem = name.removesuffix(".md")
    folder, _, last = stem.rpartition("/")
    return f"{folder if last in ('index', 'README') else stem}/index.html".lstrip("/")


@dataclass
class Lifted:
    docs: Files
    # Pages with a stand-in for each block, and an empty file for each static one that a page could link to.
    lean: Files
    blocks: dict[str, list[bytes]]

    def put_back(self, site: Path) -> None:
        for name, content in self.docs.items():
            path = site / address(name)
            if name not in self.lean:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            elif not path.exists():
                continue
            elif not name.endswith(".md"):
                _replace(path, content)
            elif blocks := self.blocks[name]:
                parts = STAND_INS.split(path.read_bytes())
                parts[1::2] = [blocks[int(number)] for number in parts[1::2]]
                _replace(path, b"".join(parts))


def _replace(path: Path, content: bytes) -> None:
    """Writing over a file would make ext4 send it to the disk at once."""
    path.unlink()
    path.write_bytes(content)


def lift(docs: Files) -> Lifted:
    lifted = Lifted(docs, {name: b"" for name in docs if not name.startswith(REPORTS)}, {})
    for name in filter(lambda name: name.endswith(".md"), docs):
        lifted.blocks[name], (first, *rest) = BLOCK.findall(docs[name]), BLOCK.split(docs[name])
        lifted.lean[name] = first + b"".join(STAND_IN % at + text for at, text in enumerate(rest))
    return lifted
