"""`compute`'s files."""

import shutil
import tempfile
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from brickmark import families
from brickmark.core.findings import BrickmarkError, Findings, InputError
from brickmark.inputs.discovery import has_files
from brickmark.releases.computing import computed_desk, written_results
from brickmark.releases.sharing import share_out
from brickmark.site.csv_files import csv_bytes


@dataclass
class Exported:
    # By family, the number of rows in each table.
    rows: dict[str, list[int]] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)


def export(root: Path, names: tuple[str, ...], out: Path) -> Exported:
    """Nothing reaches `out` unless every family is sound."""
    with tempfile.TemporaryDirectory() as folder:
        staging, whole = Path(folder), Exported()
        present = [name for name in names or families.NAMES if names or has_files(root, name)]
        for part in share_out(root, present, partial(_compute, root, staging, bool(names))):
            whole.rows |= part.rows
            whole.findings.absorb(part.findings)
        whole.findings.stop_on_errors()
        if not whole.rows:
            raise BrickmarkError("The workspace has no data yet. Fill in the workbooks under data/.")
        for path in staging.glob("*/*.csv"):
            (out / path.parent.name).mkdir(parents=True, exist_ok=True)
            shutil.move(path, out / path.parent.name / path.name)
    return whole


def _compute(root: Path, staging: Path, required: bool, names: tuple[str, ...]) -> Exported:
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
