"""`compute`'s files."""

import itertools
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from brickmark import families
from brickmark.core.findings import BrickmarkError, Findings, InputError
from brickmark.core.tables import Frames
from brickmark.inputs.discovery import has_files
from brickmark.releases.computing import written_results
from brickmark.releases.drafts import Desk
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
    """One family at a time, so that only one's data is in memory. Arrow writes its files while the next is read."""
    desk, written = Desk(root), {}
    with ThreadPoolExecutor(1) as writer:
        for name in itertools.chain(*families.working_chains((*names, *families.feeding(names)))):
            # The other families are still read, so that every error comes at once.
            with suppress(InputError):
                desk.draft((name,), decide=False, required=required and name in names)
                if name in names and name in desk.drafts:
                    written[name] = writer.submit(_write, written_results(desk.drafts[name]), staging / name)
                desk.set_aside(name, names)
    return Exported({name: rows.result() for name, rows in written.items()}, desk.findings)


def _write(frames: Frames, folder: Path) -> list[int]:
    folder.mkdir()
    for result, rows in frames.items():
        (folder / f"{result}.csv").write_bytes(csv_bytes(rows))
    return [len(rows) for rows in frames.values()]
