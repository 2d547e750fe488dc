"""YAML in which every scalar is text or null, and every value knows its line."""

import difflib
import re
import typing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, TypeAdapter, ValidationError

from brickmark.core.findings import BrickmarkError, Findings, quote
from brickmark.inputs import limits
from brickmark.inputs.encodings import as_utf8

T = TypeVar("T")
KeyPath = tuple[str | int, ...]
LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
NULLS = ("", "~", "null", "Null", "NULL")
TOO_DEEP = f"Settings may nest at most {limits.YAML_DEPTH} deep."


@dataclass
class Document:
    name: str
    values: dict[str, Any] = field(default_factory=dict)
    lines: dict[KeyPath, int] = field(default_factory=dict)

    def place(self, path: KeyPath) -> str:
        known = next((path[:n] for n in range(len(path), 0, -1) if path[:n] in self.lines), None)
        line = f", line {self.lines[known]}" if known else ""
        return f"{self.name}{line}" + (f", {'.'.join(map(str, path))}" if path else "")


def read_yaml(root: Path, name: str, findings: Findings) -> Document:
    """The mapping in a workspace's file; empty if the file is missing or, with an error noted, unreadable."""
    paths = [p for p in dict.fromkeys((root / name, (root / name).with_suffix(".yaml"))) if p.is_file()]
    if not paths:
        return Document(name)
    path, name = paths[0], paths[0].relative_to(root).as_posix()
    try:
        if len(paths) > 1:
            raise BrickmarkError("The file is there both as .yml and as .yaml. Keep one.")
        if path.stat().st_size > limits.YAML_BYTES:
            raise BrickmarkError(f"A settings file may hold at most {limits.YAML_BYTES:,} bytes.")
        text = as_utf8(
            path.read_bytes(), None, lambda how: findings.warn("Not UTF-8; save it as UTF-8.", [f"{name}: {how}"])
        )
        return parse_yaml(text.decode(), name)
    except BrickmarkError as error:
        findings.error(str(error), [name])
        return Document(name)


def parse_yaml(text: str, name: str) -> Document:
    document = Document(name)
    # Lines copied from a web page have no-break spaces where YAML needs plain ones.
    text = re.sub(r"(?m)(?:^[ -]*|:)\xa0[\xa0 ]*", lambda found: found[0].replace("\xa0", " "), text)
    try:
        _refuse_deep_nesting(text)
        node = yaml.compose(text, LOADER)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f" on line {mark.line + 1}" if mark else ""
        problem = str(getattr(error, "problem", None) or getattr(error, "reason", ""))
        if "nesting depth" in problem:
            raise BrickmarkError(TOO_DEEP) from error
        raise BrickmarkError(
            f"Not valid YAML{where}: {problem}. Indent with spaces, and quote text that holds : # * or [."
        ) from error
    values = _plain(node, (), document) if node else None
    if not isinstance(values, dict | None):
        raise BrickmarkError("Settings are written as `name: value`, one to a line.")
    document.values = values or {}
    return document


def validate(model: type[T], values: object, document: Document, findings: Findings, under: KeyPath = ()) -> T | None:
    try:
        return TypeAdapter(model).validate_python(values)
    except ValidationError as error:
        for fault in error.errors():
            place, found = document.place((*under, *fault["loc"])), fault["input"]
            if fault["type"] == "extra_forbidden":
                known = _keys_at(model, fault["loc"][:-1])
                findings.error(f"Unknown setting. {suggest(str(fault['loc'][-1]), known)}", [place])
            else:
                shown = "" if isinstance(found, dict | list) else f": {quote(found)}"
                message = fault["msg"].removeprefix("Value error, ").replace("Input should", "The value should")
                message = f"The value {message}" if message.startswith("is ") else message[0].upper() + message[1:]
                findings.error(message.rstrip(".") + ".", [place + shown])
        return None


def suggest(name: str, known: list[str]) -> str:
    nearest = difflib.get_close_matches(name.lower(), known, n=1, cutoff=0.5)
    return f"Did you mean `{nearest[0]}`?" if nearest else f"Use one of: {', '.join(known)}."


def _keys_at(annotation: object, path: KeyPath) -> list[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {info.alias or name: info.annotation for name, info in annotation.model_fields.items()}
        return _keys_at(fields.get(str(path[0])), path[1:]) if path else list(fields)
    rest = path[1:] if typing.get_origin(annotation) in (dict, list, tuple) else path
    return [key for inner in typing.get_args(annotation) for key in _keys_at(inner, rest)]


def _refuse_deep_nesting(text: str) -> None:
    depth = 0
    for event in yaml.parse(text, LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > limits.YAML_DEPTH:
            raise BrickmarkError(TOO_DEEP)


def _plain(node: yaml.Node, path: KeyPath, document: Document) -> Any:
    if len(document.lines) > limits.YAML_VALUES or len(path) > limits.YAML_DEPTH:
        raise BrickmarkError(f"Aliases may expand to {limits.YAML_VALUES:,} values, {limits.YAML_DEPTH} deep, at most.")
    document.lines.setdefault(path, node.start_mark.line + 1)
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in NULLS else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*path, at), document) for at, item in enumerate(node.value)]
    values: dict[str, Any] = {}
    for key, value in node.value:
        line = key.start_mark.line + 1
        if not isinstance(key, yaml.ScalarNode):
            raise BrickmarkError(f"The name of a setting must be plain text, on line {line}.")
        if key.value in values:
            raise BrickmarkError(f"`{key.value}` is given twice, again on line {line}. Keep one.")
        document.lines[(*path, key.value)] = line
        values[key.value] = _plain(value, (*path, key.value), document)
    shared = values.pop("<<", {})
    return (shared if isinstance(shared, dict) else {"<<": shared}) | values
