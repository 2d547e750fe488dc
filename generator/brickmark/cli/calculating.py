"""`check` and `compute`."""

from pathlib import Path

import click

from brickmark.cli.options import family_names, keep_confidential, refuse_public, summary_flag


@click.command()
@family_names
@summary_flag
@click.pass_obj
def check(root: Path, names: tuple[str, ...], summary: bool) -> None:
    """List every problem in the inputs and settings.

    \b
    Example:
        brickmark check gpr
    """
    from brickmark import api
    from brickmark.cli.output import progress, say, show_findings, tally
    from brickmark.core.findings import LISTED_ERRORS
    from brickmark.site.checking import check_site

    keep_confidential(summary)
    with progress():
        findings = api.check(root, *names)
        if not names:
            check_site(root, findings)
    show_findings(findings, summary=summary, listed=LISTED_ERRORS // 2)
    say(tally(findings))
    if findings.errors:
        raise click.exceptions.Exit(1)


@click.command()
@family_names
@click.option(
    "--out", required=True, type=click.Path(file_okay=False, path_type=Path), metavar="DIR", help="Where to write."
)
@click.pass_obj
def compute(root: Path, names: tuple[str, ...], out: Path) -> None:
    """Write all results as CSV, unrounded and confidential ones too.

    \b
    Example:
        brickmark compute ipd --out results
    """
    from brickmark import api
    from brickmark.cli.output import count, progress, say, show_findings
    from brickmark.site.spreadsheets import csv_bytes

    refuse_public(root, out, "Results")
    findings = api.Findings()
    with progress():
        results = api.compute(root, *names, findings=findings)
    if not results:
        raise api.BrickmarkError("The workspace has no data yet. Fill in the workbooks under data/.")
    show_findings(findings)
    for name, frames in results.items():
        (out / name).mkdir(parents=True, exist_ok=True)
        for result, rows in frames.items():
            (out / name / f"{result}.csv").write_bytes(csv_bytes(rows))
        say(f"{name}: {count(len(frames), 'table')}, {count(sum(map(len, frames.values())), 'row')} in {out / name}")
