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
    from brickmark.cli.output import count, progress, say, show_findings
    from brickmark.exporting import export

    refuse_public(root, out, "Results")
    with progress():
        exported = export(root, names, out)
    show_findings(exported.findings)
    for name, rows in exported.rows.items():
        say(f"{name}: {count(len(rows), 'table')}, {count(sum(rows), 'row')} in {out / name}")
