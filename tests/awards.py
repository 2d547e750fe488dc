"""The smallest workspace that can be released and built: three companies' awards."""

from tests.epra import survey
from tests.support import brickmark, write

# Without these 18 of the 48 points a report scores 62.5%.
WEAK = ["nrv", "niy"]


def write_awards(root, *, weak="c", years=(2024,), settings=""):
    reports = [survey.report(company, year, WEAK if company in weak else ()) for company in "abc" for year in years]
    write(root, "epra", settings, **survey.inputs(reports))
    return root


def release(root, *options, day="2025-01-15", **more):
    return brickmark(root, "release", "--date", day, *options, **more)


def correct(root, day="2025-02-01", **more):
    """Company b turns out to have a weak report too."""
    write_awards(root, weak="bc")
    return release(root, "--reason", "A report was misread.", day=day, **more)
