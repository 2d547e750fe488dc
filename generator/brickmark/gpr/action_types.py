"""The types of corporate action, by what they do."""

# The price return leaves out these, and no other cash.
ORDINARY_DIVIDENDS = ("cash_dividend", "optional_dividend")
DIVIDENDS = (*ORDINARY_DIVIDENDS, "special_dividend")
DISTRIBUTIONS = ("capital_return", "spin_off")
CASH = (*DIVIDENDS, *DISTRIBUTIONS, "demerger")
# Their ratio is shares after for each share before.
SPLITS = ("split", "reverse_split", "share_conversion")
# Their ratio is new shares for each share held.
BONUSES = ("stock_dividend", "bonus_issue", "poison_pill")
ISSUES = ("seasoned_offering", "buyback")
OFFERS = ("takeover", "merger", "acquisition")

# Held until the company next trades: set against an older close, they would look like a jump.
AWAIT_A_PRICE = (*CASH, "carve_out", *SPLITS, *BONUSES, "rights_issue", "redenomination", *ISSUES)
ON_THEIR_DATE = (*OFFERS, "bankruptcy", "delisting", "listing_change", "suspension", "resumption")
TYPES = (*AWAIT_A_PRICE, *ON_THEIR_DATE)

# Never entered: they follow from a long suspension, and from a bidder's failing the screens.
WRITE_OFF = "write_off"
REMOVAL = "removal"
