"""The metrics that come from asset data."""
