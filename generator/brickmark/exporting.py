"""`compute`'s files. Large workspaces are computed in two processes, which threads could not speed up."""

import logging
import multiprocessing
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from brickmark import families
from brickmark.core.findings import BrickmarkError, Findings, InputError
from brickmark.inputs.discovery import has_files
from brickmark.releases.computing import computed_desk, written_results
from brickmark.site.spreadsheets import csv_bytes

log = logging.getLogger("brickmark")
# Below this much data, a second process takes longer to start than it saves.
LARGE_BYTES = 100_000_000


@dataclass
class Exported:
    # By family, the number of rows in each table.
    rows: dict[str, list[int]] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)


def export(root: Path, names: tuple[str, ...], out: Path) -> Exported:
    """Nothing reaches `out` unless every family is sound."""
    with tempfile.TemporaryDirectory() as name:
        staging, whole = Path(name), Exported()
        for part in _compute_parts(root, names, staging):
            whole.rows |= part.rows
            # Each part checks the workspace's layout.
            whole.findings.errors += [found for found in part.findings.errors if found not in whole.findings.errors]
            whole.findings.warnings += [f for f in part.findings.warnings if f not in whole.findings.warnings]
        whole.findings.stop_on_errors()
        if not whole.rows:
            raise BrickmarkError("The workspace has no data yet. Fill in the workbooks under data/.")
        for path in staging.glob("*/*.csv"):
            (out / path.parent.name).mkdir(parents=True, exist_ok=True)
            shutil.move(path, out / path.parent.name / path.name)
    return whole


def _compute_parts(root: Path, names: tuple[str, ...], staging: Path) -> list[Exported]:
    chains = families.working_chains(names or [name for name in families.NAMES if has_files(root, name)])
    size = sum(path.stat().st_size for path in (root / "data").rglob("*") if path.is_file())
    if len(chains) < 2 or size < LARGE_BYTES:
        return [_compute(root, names, staging)]
    own, others = tuple(chains[0]), tuple(name for chain in chains[1:] for name in chain)
    log.info("Computing %s in a second process", ", ".join(others))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        theirs = pool.submit(_compute, root, others, staging, bool(names))
        return [_compute(root, own, staging, bool(names)), theirs.result()]


def _compute(root: Path, names: tuple[str, ...], staging: Path, required: bool = True) -> Exported:
    exported = Exported()
    try:
        desk = computed_desk(root, names, required=required)
    except InputError as error:
        exported.findings.absorb(error.findings)
        return exported
    exported.findings.absorb(desk.findings)
    for name, frames in written_results(desk, names).items():
        (staging / name).mkdir()
        exported.rows[name] = [len(rows) for rows in frames.values()]
        for result, rows in frames.items():
            (staging / name / f"{result}.csv").write_bytes(csv_bytes(rows))
    return exported
