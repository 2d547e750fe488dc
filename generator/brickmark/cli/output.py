"""What the commands print. Results go to standard output; progress, warnings and errors to standard error."""

import logging
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.status import Status
from rich.text import Text

from brickmark.core.findings import LISTED_ERRORS, LISTED_WARNINGS, BrickmarkError, Finding, Findings, InputError


def say(text: str = "", style: str = "", *, err: bool = False) -> None:
    console = Console(stderr=err, highlight=False, soft_wrap=True)
    console.print(Text(text.encode(console.encoding, "backslashreplace").decode(console.encoding), style))


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def show_findings(findings: Findings, *, summary: bool = False, listed: int = LISTED_WARNINGS) -> None:
    for label, style, found, most in (
        ("Warning", "yellow", findings.warnings, listed),
        ("Error", "bold red", findings.errors, LISTED_ERRORS),
    ):
        alike: dict[tuple[str, str], list[Finding]] = defaultdict(list)
        for finding in found:
            alike[finding.family, finding.message].append(finding)
        for (family, message), group in alike.items():
            total = sum(finding.count for finding in group)
            places = [] if summary else [place for finding in group for place in finding.places][:most]
            times = f" ({total:,} times)" if total > 1 and not places else ""
            say(f"{label}{f' [{family}]' if family else ''}: {message}{times}", style, err=True)
            for place in places:
                say(f"  {place}", err=True)
            if places and total > len(places):
                say(f"  and {total - len(places):,} more", "dim", err=True)


def tally(findings: Findings) -> str:
    errors = sum(finding.count for finding in findings.errors)
    return f"{count(errors, 'error')}, {count(len({(w.family, w.message) for w in findings.warnings}), 'warning')}."


def show_failure(error: Exception, *, summary: bool) -> bool:
    """False for a fault of the program's own, which deserves its traceback."""
    if isinstance(error, InputError):
        show_findings(error.findings, summary=summary)
        say(f"{tally(error.findings)} Nothing was written.", err=True)
    elif isinstance(error, BrickmarkError):
        say(f"Error: {error}", "bold red", err=True)
    elif isinstance(error, OSError):
        say(f"Error: {error.strerror or error}{f': {error.filename}' if error.filename else ''}", "bold red", err=True)
    else:
        return False
    return True


class _ShowStep(logging.Handler):
    def __init__(self, status: Status) -> None:
        super().__init__()
        self.status = status

    def emit(self, record: logging.LogRecord) -> None:
        if self.status.console.is_terminal:
            self.status.update(Text(record.getMessage()))
        else:
            say(f"{record.getMessage()}...", err=True)


@contextmanager
def progress() -> Iterator[None]:
    """Shows the step under way: a spinner in a terminal, a line each in a log."""
    log, status = logging.getLogger("brickmark"), Console(stderr=True).status("Starting")
    if log.handlers:
        yield
        return
    handler = _ShowStep(status)
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        if status.console.is_terminal:
            status.start()
        yield
    finally:
        status.stop()
        log.removeHandler(handler)
        log.setLevel(logging.NOTSET)
