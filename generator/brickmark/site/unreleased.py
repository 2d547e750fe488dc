"""Whether the workspace holds data that the record lacks. A locked build notes it and uses none of it."""

from pathlib import Path
from typing import Any

from brickmark import families
from brickmark.core.findings import Findings
from brickmark.inputs.discovery import has_files
from brickmark.inputs.reading import has_rows, read_family
from brickmark.inputs.settings import read_rules
from brickmark.releases.drafts import Desk
from brickmark.releases.history import History
from brickmark.releases.sign_off import cut_at
from brickmark.site.cache import Cache, digest, files_digest


def unreleased_families(desk: Desk, cache: Cache) -> list[str]:
    root, found = desk.root, []
    for name in filter(lambda name: has_files(root, name), families.NAMES):
        past = desk.history(name)
        key = digest(_fingerprint(root, name), past.last.hash if past else "")
        if cache.shelf(f"{name}-unreleased").fetch(key, lambda n=name, p=past: b"1" * _differs(root, n, p)):  # type: ignore[misc]
            found.append(name)
    return found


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
