"""Whether the workspace holds data that the record lacks."""

from pathlib import Path
from typing import Any

import pyarrow

from brickmark import families
from brickmark.core.findings import Findings
from brickmark.inputs.discovery import has_files
from brickmark.inputs.reading import has_rows, read_family
from brickmark.inputs.settings import read_rules
from brickmark.releases.drafts import Desk
from brickmark.releases.history import History
from brickmark.releases.sign_off import cut_at
from brickmark.site.cache import Cache, digest, files_digest


def has_unreleased(desk: Desk, name: str, cache: Cache) -> bool:
    if not has_files(desk.root, name):
        return False
    past = desk.history(name)
    key = digest(_fingerprint(desk.root, name), past.last.hash if past else "")
    found = cache.shelf(f"{name}-unreleased").fetch(key, lambda: b"1" * _differs(desk.root, name, past))
    pyarrow.default_memory_pool().release_unused()
    return bool(found)


def _fingerprint(root: Path, name: str) -> str:
    """A recipe may read any file under data/."""
    settings = [*root.glob(f"site_config/{name}.y*ml"), *root.glob("site_config/sources.y*ml")]
    has_recipes = any(name in path.read_text("utf-8", "replace") for path in root.glob("site_config/sources.y*ml"))
    return files_digest(root, [*settings, *(root / "data" / ("" if has_recipes else name)).rglob("*")])


def _differs(root: Path, name: str, past: History[Any] | None) -> bool:
    family, findings = families.family(name), Findings(name)
    rules, tables = read_rules(root, family, findings), read_family(root, family, findings)
    if findings.errors or not has_rows(tables):
        return bool(findings.errors)
    if past is None or past.settings() != rules.dump():
        return True
    if family.carry:
        tables = family.carry(tables, past.inputs(), findings)
    # Rows beyond the last period that can be computed are in no release yet, and could not be.
    tables = cut_at(family, tables, rules, family.sign_off.extent(tables, rules))
    return any(not tables[t.name].equals(past.inputs()[t.name]) for t in family.tables if not t.supplied)
