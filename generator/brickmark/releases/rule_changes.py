"""What a change of settings means for the public: which rules change, and from when."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from brickmark.core.family import Family
from brickmark.core.pages import Notice
from brickmark.inputs.settings import setting_notes


@dataclass(frozen=True)
class RuleChange:
    key: str
    # None where it applies to the whole history.
    start: date | None
    before: Any
    after: Any


def rule_changes(family: Family[Any], before: dict[str, Any], after: dict[str, Any]) -> list[RuleChange]:
    """Both are `Rules.dump`s. Each rule counts from the first day on which it differs."""
    starts = ["", *sorted({change["from"] for dump in (before, after) for change in dump["changes"]})]
    changes = []
    for key, note in setting_notes(family.name).items():
        # A setting that the earlier program lacked has only been given a name.
        if not note.is_rule or key not in before:
            continue
        for start in starts:
            old, new = _value(before, key, start), _value(after, key, start)
            if old != new:
                day = _own_date(old, new) if key in family.settings.self_dated else start
                changes.append(RuleChange(key, date.fromisoformat(day) if day else None, old, new))
                break
    return changes


def methodology_notice(family: Family[Any], changes: list[RuleChange], number: int) -> Notice:
    sentences = []
    for change in changes:
        when = f"from {change.start}" if change.start else "for the whole history"
        steps = "; ".join(_steps(change.key, change.before, change.after)[:8])
        sentences.append(f"{setting_notes(family.name)[change.key].text} Changed {when}: {steps}.")
    title = f"Change to the rules of the {family.subject}"
    return Notice(f"methodology-{number}", "methodology", title, "\n\n".join(sentences), f"{family.name}/methodology/")


def in_words(value: Any) -> str:
    """A setting's value for readers."""
    if isinstance(value, dict):
        return "; ".join(f"{key}: {_nested(item)}" for key, item in value.items()) or "none"
    if isinstance(value, list):
        return ", ".join(map(_nested, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:,.10g}" if abs(value) >= 10_000 else f"{value:.10g}"
    return "none" if value is None else str(value)


def _nested(value: Any) -> str:
    return f"({in_words(value)})" if isinstance(value, dict | list) and value else in_words(value)


def _steps(name: str, before: Any, after: Any) -> list[str]:
    if isinstance(before, dict) and isinstance(after, dict):
        steps = []
        for key in before | after:
            if key not in before:
                steps.append(f"{name} gains {key}" + ("" if after[key] is None else f" ({in_words(after[key])})"))
            elif key not in after:
                steps.append(f"{name} loses {key}")
            elif before[key] != after[key]:
                steps += _steps(f"{name}.{key}", before[key], after[key])
        return steps
    return [f"{name} was {in_words(before)} and is now {in_words(after)}"]


def _value(dump: dict[str, Any], key: str, day: str) -> Any:
    return next((c[key] for c in reversed(dump["changes"]) if c["from"] <= day and key in c), dump[key])


def _own_date(before: dict[str, Any], after: dict[str, Any]) -> str:
    changed = [name for name in before | after if before.get(name, "absent") != after.get(name, "absent")]
    return str(min(side[name] or "" for name in changed for side in (before, after) if name in side))
