"""A workspace's settings, laid over the built-in defaults."""

import re
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from brickmark.core.family import Family
from brickmark.core.findings import Findings
from brickmark.core.settings import Day, Rules, S, Section
from brickmark.defaults import DEFAULTS
from brickmark.inputs.yaml_files import Document, parse_yaml, read_yaml, validate

M = TypeVar("M", bound=Section)


@dataclass(frozen=True)
class SettingNote:
    """What the comment above a default says."""

    text: str
    # The rule of the source that fixes the value; empty for a choice of ours.
    source: str
    is_rule: bool


@cache
def default_text(name: str) -> str:
    return (DEFAULTS / "site_config" / f"{name}.yml").read_text(encoding="utf-8")


@cache
def default_values(name: str) -> dict[str, Any]:
    return parse_yaml(default_text(name), name).values


@cache
def setting_notes(name: str) -> dict[str, SettingNote]:
    notes = {}
    for comment, key in re.findall(r"((?:^#.*\n)+)^(\w+):", default_text(name), flags=re.MULTILINE):
        *lines, origin = [line.lstrip("# ") for line in comment.splitlines()]
        source = origin.removeprefix("Source: ").rstrip(".") if origin.startswith("Source: ") else ""
        notes[key] = SettingNote(" ".join(lines), source, origin != "Not a rule.")
    return notes


def read_section(root: Path, name: str, model: type[M], findings: Findings) -> M:
    """Settings that have no dates. After an error, the defaults."""
    document = read_yaml(root, f"site_config/{name}.yml", findings)
    values = validate(model, merge(default_values(name), document.values), document, findings)
    return values or model.model_validate(default_values(name))


def default_rules(family: Family[S]) -> Rules[S]:
    return Rules(family.settings.model_validate(default_values(family.name)))


def read_rules(root: Path, family: Family[S], findings: Findings) -> Rules[S]:
    """After an error, the defaults, so that the tables can still be checked."""
    document = read_yaml(root, f"site_config/{family.name}.yml", findings)
    values = merge(default_values(family.name), {k: v for k, v in document.values.items() if k != "changes"})
    base = validate(family.settings, values, document, findings)
    if base is None:
        return default_rules(family)
    changes = []
    for start, at, change in _dated_changes(document, family.settings.undated, findings):
        values = merge(values, change)
        if (settings := validate(family.settings, values, document, findings, ("changes", at))) is None:
            break
        changes.append((start, settings))
    return Rules(base, tuple(changes))


def restore_rules(family: Family[S], dump: dict[str, Any]) -> Rules[S]:
    """The inverse of `Rules.dump`. A setting added since then takes its default."""
    values = default_values(family.name) | {key: value for key, value in dump.items() if key != "changes"}
    base, changes = family.settings.model_validate(values), []
    for change in dump["changes"]:
        values = values | {key: value for key, value in change.items() if key != "from"}
        changes.append((date.fromisoformat(change["from"]), family.settings.model_validate(values)))
    return Rules(base, tuple(changes))


def merge(base: dict[str, Any], over: dict[str, Any], *, nested: bool = False) -> dict[str, Any]:
    """Mappings merge key by key, and all else is replaced. Inside a mapping, null removes an entry."""
    merged = dict(base)
    for key, value in over.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = merge(base[key], value, nested=True)
        elif value is None and nested and key in base:
            del merged[key]
        else:
            merged[key] = value
    return merged


def _dated_changes(
    document: Document, undated: tuple[str, ...], findings: Findings
) -> list[tuple[date, int, dict[str, Any]]]:
    listed = validate(list[dict[str, Any]], document.values.get("changes") or [], document, findings, ("changes",))
    changes = []
    for at, change in enumerate(listed or []):
        for key in set(undated) & set(change):
            message = "This setting holds for the whole history; give it outside `changes`."
            findings.error(message, [document.place(("changes", at, key))])
        if "from" not in change:
            findings.error("A change needs `from`, its first date or year.", [document.place(("changes", at))])
        elif start := validate(Day, change.pop("from"), document, findings, ("changes", at, "from")):
            changes.append((start, at, change))
    return sorted(changes)
