"""The one call to the site builder."""

import logging
import os
import shutil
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
from brickmark.site.cache import Cache, Files, files_digest
from brickmark.site.folders import mirror
from brickmark.site.lifting import lift
from brickmark.site.reprints import Reprints


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def run_mkdocs(root: Path, docs: Files, out: Path, day: date) -> None:
    """Gives what `mkdocs build --strict` would make of build/docs, which holds `docs`."""
    complaints, log = _Complaints(), logging.getLogger("mkdocs")
    log.addHandler(complaints)
    try:
        # The sitemap is dated by the release, never by the clock.
        with _environment(SOURCE_DATE_EPOCH=str((day - date(1970, 1, 1)).days * 86_400), NO_MKDOCS_2_WARNING="true"):
            _build(root.resolve(), docs, out.resolve())
    except MkDocsException as error:
        said = complaints.messages or [error.message]
        raise BrickmarkError("\n  ".join(["MkDocs refused the pages. The site is as it was.", *said])) from error
    finally:
        log.removeHandler(complaints)


def _build(root: Path, docs: Files, out: Path) -> None:
    config = MkDocsConfig(config_file_path=str(root / "mkdocs.yml"))
    # The workspace's own file overrides the generated one, whether or not it inherits it.
    generated = _read(root / "build/mkdocs.yml", config)
    values = merge(generated, _read(root / "mkdocs.yml", config))
    if not values.get("use_directory_urls", True):
        raise BrickmarkError("mkdocs.yml turns off use_directory_urls, on which every address depends. Remove it.")
    # The publisher's own plugins must see the pages whole.
    lifted = lift(docs) if values.get("plugins") == ["search"] and not values.get("hooks") else None
    source, cache = root / "build" / ("lean" if lifted else "docs"), Cache(root / "build/cache")
    # The publisher's own configuration or theme could make a page depend on anything, so none is then kept.
    stock = values == generated and not (root / "templates/theme").exists()
    theme = files_digest(root, root.glob("build/theme/*"))
    reprints = Reprints(cache.shelf("pages"), lifted.lean, (values, theme)) if lifted and stock else None
    if lifted:
        mirror(source, lifted.lean | (reprints.stubs if reprints else {}))
    shutil.rmtree(out, ignore_errors=True)
    config.load_dict(values | {"docs_dir": str(source), "site_dir": str(out), "strict": True})
    errors, warnings = config.validate()
    if faults := [f"mkdocs.yml, {name}: {fault}" for name, fault in (*errors, *warnings)]:
        raise BrickmarkError("\n".join(faults))
    build(config)
    if reprints:
        reprints.exchange(out)
        cache.prune()
    if lifted:
        lifted.put_back(out)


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
