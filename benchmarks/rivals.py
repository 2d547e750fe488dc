"""The plain ways to do part of the same work, which the targets are set against."""

import tempfile
from pathlib import Path

import altair as alt
import bt
import numpy as np
import pandas as pd
import pyarrow.csv
import vl_convert

from benchmarks.timing import best_of, python

SAMPLE, CHARTS = 100, 5


def bt_rebalancing(prices: pd.DataFrame, constituents: pd.DataFrame) -> float:
    """One index only, to given weights, on the prices of the companies that it ever holds."""
    weights = constituents.query("index_id == 'global'").pivot(index="date", columns="company_id", values="weight")
    closes = prices.pivot(index="date", columns="company_id", values="close")[weights.columns].ffill().bfill()

    def run() -> None:
        strategy = bt.Strategy("index", [bt.algos.WeighTarget(weights.fillna(0) / 100), bt.algos.Rebalance()])
        bt.Backtest(strategy, closes, integer_positions=False, progress_bar=False).run()

    return best_of(3, run)


def pyarrow_reading(root: Path) -> float:
    return best_of(3, lambda: [pyarrow.csv.read_csv(path).num_rows for path in root.glob("data/*/*.csv")])


def page_for_each_recipient(recipients: int) -> float:
    """One MkDocs page each, with five Altair charts rendered one by one. A sample is timed and scaled up."""
    rng = np.random.default_rng(0)

    def chart() -> str:
        rows = pd.DataFrame({"aspect": list("abcdefghijkl"), "score": rng.random(12)})
        return vl_convert.vegalite_to_svg(alt.Chart(rows).mark_bar().encode(x="aspect", y="score").to_dict())

    def write(folder: Path, number: int) -> int:
        charts = [chart() for _ in range(CHARTS)]
        return (folder / f"docs/{number}.md").write_text("\n\n".join([f"# {number}", *charts]))

    def build(folder: Path, pages: int) -> float:
        drawing = best_of(1, lambda: [write(folder, number) for number in range(pages)])
        return drawing + python("-m", "mkdocs", "build", "--quiet", "--config-file", folder / "mkdocs.yml").seconds

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "docs").mkdir()
        (folder / "docs/index.md").write_text("# Home")
        (folder / "mkdocs.yml").write_text("site_name: Plain\ntheme: {name: material}\nnav: [index.md]\n")
        chart()
        # Start-up is paid once, however many pages there are.
        start_up, sample = (build(folder, pages) for pages in (0, SAMPLE))
    return start_up + (sample - start_up) * recipients / SAMPLE
