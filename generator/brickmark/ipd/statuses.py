"""Whether a figure may be shown. In arrays a status is its place in NAMES."""

NAMES = ("published", "protective", "dominated", "too_few", "too_few_sales")
PUBLISHED, PROTECTIVE, DOMINATED, TOO_FEW, TOO_FEW_SALES = range(len(NAMES))
SHOWN = NAMES[PUBLISHED]
# The segment is empty that month, and has no row.
ABSENT = -1
