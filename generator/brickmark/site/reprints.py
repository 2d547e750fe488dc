"""Spares MkDocs the generated pages that it has built before. It gets a stub of each, which keeps its address."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from brickmark.site.cache import Files, Shelf, digest
from brickmark.site.lifting import address
from brickmark.site.pages import GENERATED

# The theme's template for comments is empty.
STUB = b"---\ntemplate: partials/comments.html\n---\n\n# Stub\n"
SEARCH_INDEX = "search/search_index.json"


class Reprints:
    def __init__(self, shelf: Shelf, docs: Files, configuration: object) -> None:
        generated = {name: text for name, text in docs.items() if name.endswith(".md") and GENERATED.match(text)}
        # A page's links depend on which files exist, and its menu may show the front matter of the publisher's pages.
        others = [text for name, text in sorted(docs.items()) if name not in generated]
        around = digest(configuration, sorted(docs), *others)
        self._shelf, self._keys = shelf, {name: digest(around, name, text) for name, text in generated.items()}
        self._kept = {name: kept for name, key in self._keys.items() if (kept := shelf.get(key))}

    @property
    def stubs(self) -> Files:
        return dict.fromkeys(self._kept, STUB)

    def exchange(self, site: Path) -> None:
        """Puts each kept page and its search entries in the place of its stub, and keeps the pages newly built."""
        index = json.loads((site / SEARCH_INDEX).read_bytes())
        entries: defaultdict[str, list[Any]] = defaultdict(list)
        for entry in index["docs"]:
            entries[unquote(entry["location"].partition("#")[0]) + "index.md"].append(entry)
        for name, key in self._keys.items():
            path = site / address(name)
            if name in self._kept:
                found, _, html = self._kept[name].partition(b"\n")
                entries[name] = json.loads(found)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(html)
            else:
                self._shelf.put(key, json.dumps(entries[name]).encode() + b"\n" + path.read_bytes())
        index["docs"] = [entry for found in entries.values() for entry in found]
        (site / SEARCH_INDEX).write_bytes(json.dumps(index, separators=(",", ":")).encode())
