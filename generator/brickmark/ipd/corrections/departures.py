"""Portfolios that were in the last release and are no longer in the files."""

import pandas as pd

from brickmark.core.findings import Findings
from brickmark.core.tables import Frames, Released
from brickmark.ipd.corrections.holdings import REGISTERS, TABLE, all_submitters


def carry(tables: Frames, released: Released, findings: Findings) -> Frames:
    """A departed portfolio's rows stay as they were last released."""
    causes = tables["departures"].groupby("portfolio_id")["cause"].last()
    vanished = all_submitters(released) - all_submitters(tables)
    if unexplained := sorted(vanished.difference(causes.index)):
        findings.error(
            "A portfolio or fund of the last release has vanished from the data. Put it back, or add it to "
            "ipd/departures with the cause `departed` (its history stays) or `error` (its history is taken out).",
            unexplained,
        )
    departed = sorted(vanished.intersection(causes.index[causes == "departed"]))
    carried = dict(tables)
    for register in REGISTERS if departed else ():
        ids = released[register.name].loc[register.submitters(released).isin(departed), register.id]
        ids = ids[~ids.isin(tables[register.name][register.id])]
        for name in (register.name, *register.dated):
            rows = released[name][released[name][register.id].isin(ids)]
            carried[name] = TABLE[name].conform(pd.concat([tables[name], rows], ignore_index=True))
    return carried
