import feedparser
import pandas as pd

from tests.awards import correct, release
from tests.reading import page_text, searchable
from tests.support import WITH_SECRET, brickmark, files_under


def announce(root, name, text):
    (root / "content/announcements").mkdir(parents=True, exist_ok=True)
    (root / "content/announcements" / name).write_text(text, "utf-8")


def build(root):
    return brickmark(root, "build", "--locked", env=WITH_SECRET)


def test_written_and_generated_announcements_share_one_list_and_feed(built):
    announce(built, "2025-01-10-delay.md", "---\nfamily: epra\nkind: Delay\n---\n# Awards come late\nBy a *week*.")
    build(built)
    assert pd.read_csv(built / "site/downloads/notices.csv").values.tolist() == [
        ["epra-launch", "2025-01-15", "epra", "launch", "Launch of the reporting awards"],
        ["2025-01-10-delay", "2025-01-10", "epra", "delay", "Awards come late"],
    ]
    feed = feedparser.parse((built / "site/feed.xml").read_bytes())
    assert (feed.bozo, feed.version) == (False, "atom10")
    assert (feed.entries[1].summary, feed.entries[1].updated) == ("By a week.", "2025-01-10T00:00:00Z")
    assert "By a week" in page_text(built, feed.entries[1].link)


def test_a_future_announcement_and_its_files_wait_for_a_release_to_reach_its_date(built):
    announce(built, "end.md", "---\ndate: 2025-03-01\ntitle: ZQEMBARGO\n---\nSee [the paper](paper.txt).")
    announce(built, "paper.txt", "ZQEMBARGO")
    assert "content/announcements/end.md" in build(built)
    assert not [
        name for name, content in files_under(built / "site").items() if "ZQEMBARGO" in searchable(name, content)
    ]
    assert "Nothing to release" in release(built, day="2025-02-28")
    release(built, day="2025-03-01")
    build(built)
    assert "ZQEMBARGO" in page_text(built, "announcements") and (built / "site/announcements/paper.txt").exists()


def test_check_names_the_faults_of_an_announcement_which_hold_up_no_release(built):
    announce(built, "news.md", "---\ndate: soon\nfamily: epra2\n---\nNo title.")
    said = brickmark(built, "check", status=1)
    assert all(
        f"content/announcements/news.md, {place}" in said for place in ("line 2, date", "line 3, family", "title")
    )
    assert "Release 2" in correct(built)
