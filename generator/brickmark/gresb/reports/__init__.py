"""The private reports: a scorecard and benchmark report for each entity, and an analysis for each investor."""

from collections.abc import Iterator
from functools import partial

from brickmark.core.pages import PrivateReport
from brickmark.core.settings import Rules
from brickmark.core.tables import Frames
from brickmark.gresb.reports.dossier import Dossier
from brickmark.gresb.reports.entity import entity_report
from brickmark.gresb.reports.portfolio import portfolio_report
from brickmark.gresb.settings import GresbSettings


def reports(tables: Frames, results: Frames, rules: Rules[GresbSettings]) -> Iterator[PrivateReport]:
    """Each covers the last year in which its recipient took part."""
    if "scores" not in results:
        return
    dossier = Dossier(tables, results, rules)
    for id_, name in zip(dossier.latest["entity_id"], dossier.latest["name"], strict=True):
        yield PrivateReport(f"entity/{id_}", name, "ESG scorecard", partial(entity_report, dossier, id_))
    portfolios = results["portfolios"].query("side == 'portfolio'").drop_duplicates("investor_id", keep="last")
    for id_, name in zip(portfolios["investor_id"], portfolios["group"], strict=True):
        yield PrivateReport(f"investor/{id_}", name, "ESG portfolio analysis", partial(portfolio_report, dossier, id_))
