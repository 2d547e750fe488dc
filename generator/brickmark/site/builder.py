"""The one call to the site builder."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any

import yaml
from mkdocs.commands.build import build
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException
from mkdocs.utils.yaml import get_yaml_loader, yaml_load

from brickmark.core.findings import BrickmarkError
from brickmark.inputs.settings import merge


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def run_mkdocs(root: Path, docs: Path, out: Path, day: date) -> None:
    """A strict build. The workspace's mkdocs.yml overrides the generated one, whether or not it inherits it."""
    complaints, log = _Complaints(), logging.getLogger("mkdocs")
    log.addHandler(complaints)
    try:
        # The sitemap is dated by the release, never by the clock.
        with _environment(SOURCE_DATE_EPOCH=str((day - date(1970, 1, 1)).days * 86_400), NO_MKDOCS_2_WARNING="true"):
            config = MkDocsConfig(config_file_path=str((root / "mkdocs.yml").resolve()))
            folders = {"docs_dir": str(docs.resolve()), "site_dir": str(out.resolve()), "strict": True}
            config.load_dict(
                merge(_read(root / "build/mkdocs.yml", config), _read(root / "mkdocs.yml", config)) | folders
            )
            errors, warnings = config.validate()
            if faults := [f"mkdocs.yml, {name}: {fault}" for name, fault in (*errors, *warnings)]:
                raise BrickmarkError("\n".join(faults))
            build(config)
    except MkDocsException as error:
        said = complaints.messages or [error.message]
        raise BrickmarkError("\n  ".join(["MkDocs refused the pages. The site is as it was.", *said])) from error
    finally:
        log.removeHandler(complaints)


def _read(path: Path, config: MkDocsConfig) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            return yaml_load(file, get_yaml_loader(config=config))
    except (yaml.YAMLError, TypeError) as error:
        raise BrickmarkError(f"{path.name} is not a MkDocs configuration: {error}") from error


@contextmanager
def _environment(**values: str) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in values}
    os.environ.update(values)
    try:
        yield
    finally:
        for name, value in before.items():
            os.environ.pop(name, None) if value is None else os.environ.update({name: value})
