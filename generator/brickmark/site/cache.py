"""Work kept between builds, under a digest of all that went into it."""

import hashlib
import json
import struct
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

import pandas as pd

import brickmark
from brickmark.core.tables import Frames
from brickmark.defaults import DEFAULTS

Files = dict[str, bytes]


def digest(*parts: object) -> str:
    total = hashlib.sha256()
    for part in parts:
        content = part if isinstance(part, bytes) else json.dumps(part, default=str).encode()
        total.update(struct.pack(">Q", len(content)))
        total.update(content)
    return total.hexdigest()


def files_digest(root: Path, paths: Iterable[Path]) -> str:
    found = []
    for path in sorted(paths):
        if path.is_file():
            with path.open("rb") as file:
                found.append((path.relative_to(root).as_posix(), hashlib.file_digest(file, "sha256").hexdigest()))
    return digest(found)


def frames_digest(frames: Frames) -> str:
    hashes = [pd.util.hash_pandas_object(rows, index=False).to_numpy().tobytes() for rows in frames.values()]
    return digest(list(frames), *hashes)


@cache
def program_digest() -> str:
    """The code, the default settings and the version of every library."""
    package = Path(brickmark.__file__).parent
    libraries = sorted(f"{found.name} {found.version}" for found in distributions())
    return digest(
        files_digest(package, package.rglob("*.py")), files_digest(DEFAULTS, DEFAULTS.glob("site_config/*")), libraries
    )


@dataclass
class Shelf:
    """Entries of one kind. Each file starts with its own checksum, so a damaged one is made again."""

    folder: Path
    used: set[str] = field(default_factory=set)

    def get(self, key: str) -> bytes | None:
        name = digest(program_digest(), key)
        self.used.add(name)
        try:
            stored = (self.folder / name).read_bytes()
        except OSError:
            return None
        return stored[64:] if stored[:64] == digest(name, stored[64:]).encode() else None

    def put(self, key: str, content: bytes) -> None:
        name = digest(program_digest(), key)
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(digest(name, content).encode() + content)

    def fetch(self, key: str, make: Callable[[], bytes]) -> bytes:
        if (content := self.get(key)) is None:
            self.put(key, content := make())
        return content

    def fetch_files(self, key: str, make: Callable[[], Files]) -> Files:
        return _unpack(self.fetch(key, lambda: _pack(make())))


@dataclass
class Cache:
    folder: Path
    _shelves: dict[str, Shelf] = field(default_factory=dict)

    def shelf(self, name: str) -> Shelf:
        return self._shelves.setdefault(name, Shelf(self.folder / name))

    def prune(self) -> None:
        """A shelf that this build did not need is left whole for the next."""
        for shelf in self._shelves.values():
            for path in shelf.folder.glob("*") if shelf.used else ():
                if path.name not in shelf.used:
                    path.unlink()


def _pack(files: Files) -> bytes:
    sizes = json.dumps({name: len(content) for name, content in files.items()})
    return b"".join([sizes.encode(), b"\n", *files.values()])


def _unpack(content: bytes) -> Files:
    start, files = content.index(b"\n") + 1, {}
    for name, size in json.loads(content[:start]).items():
        files[name], start = content[start : start + size], start + size
    return files
