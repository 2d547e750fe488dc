"""The append-only record: what may be published, what was, and what changed."""
