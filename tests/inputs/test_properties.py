from datetime import date

import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from tests.inputs.bench import cells, read, workbook

ROWS = st.lists(
    st.tuples(
        st.lists(st.sampled_from('07aé ,;"'), max_size=4).map(lambda letters: f"0{''.join(letters)}1"),
        st.dates(date(1970, 1, 1), date(2060, 1, 1)),
        st.integers(-(10**12), 10**12).map(lambda thousandths: thousandths / 1000),
    ),
    min_size=1,
    max_size=8,
    unique_by=lambda row: row[0],
)
STYLES = [("", "."), (",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")]


def expected(rows):
    return [[name, day.isoformat(), amount] for name, day, amount in sorted(rows)]


@given(ROWS, st.randoms(use_true_random=False), st.sampled_from(["utf-8", "utf-16"]), st.booleans())
def test_rows_come_back_whatever_their_order_and_format(rows, random, encoding, as_workbook):
    random.shuffle(rows)
    one, other = (pd.DataFrame(part, columns=["id", "date", "amount"]) for part in (rows[::2], rows[1::2]))
    files = {"things/a.csv": one.to_csv(index=False).encode(encoding)}
    if as_workbook:
        files["things/b.xlsx"] = workbook(Sheet=[list(other), *map(list, rows[1::2])])
    else:
        files["things/b.parquet"] = other.to_parquet(index=False)
    assert read(files).rows() == expected(rows)


@given(st.lists(st.integers(-(10**9), 10**9), min_size=1, max_size=4), st.sampled_from(STYLES), st.integers(0, 4))
def test_numbers_in_any_style_are_read_rightly_or_not_at_all(numbers, style, digits):
    values = [number / 10**digits for number in numbers]
    texts = [f"{value:,.{digits}f}".translate(str.maketrans(dict(zip(",.", style, strict=True)))) for value in values]
    found = cells("amount", *texts)
    assert "Give `decimal" in found.refusal or found.column("amount") == values
    assert cells("amount", *texts, recipe=f"decimal: '{style[1]}'").column("amount") == values


@given(
    st.lists(st.dates(date(1970, 1, 1), date(2060, 1, 1)), min_size=1, max_size=4),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%d-%b-%y", "%B %d, %Y", "%Y%m%d"]),
)
def test_dates_in_any_style_are_read_rightly_or_not_at_all(days, style):
    found = cells("date", *(day.strftime(style) for day in days))
    assert "`dates: day-first`" in found.refusal or found.column("date") == [day.isoformat() for day in days]


@given(
    st.lists(st.sampled_from([*',;\n\r"1.-A \t\x00é', "2025-03-21"]), max_size=30).map("".join),
    st.sampled_from(["", "id,date,amount\n"]),
)
def test_any_text_gives_whole_rows_or_a_message(text, header):
    found = read(header + text)
    assert found.refusal or None not in found.column("id") + found.column("date")
