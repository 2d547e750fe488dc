"""Reports that only their recipients' links can open. docs/secrecy.md gives the scheme and its limits."""
