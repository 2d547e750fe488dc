"""Text in whatever encoding it was saved, as UTF-8."""

import codecs
import re
from collections.abc import Callable

import pyarrow as pa
from charset_normalizer import from_bytes

from brickmark.core.findings import BrickmarkError

# UTF-32's mark begins with UTF-16's, so it comes first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
# East Asian code pages can read each other's bytes, but seldom as their own everyday characters, which these match.
EVERYDAY = {
    "cp932": re.compile(rb"(?:[\x00-\x7f]|[\x81-\x83\x88-\x98].)*", re.DOTALL),
    "gbk": re.compile(rb"(?:[\x00-\x7f]|[\xa1\xa3\xb0-\xd7][\xa1-\xfe])*"),
    "cp949": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xa3\xb0-\xc8][\xa1-\xfe])*"),
    "cp950": re.compile(rb"(?:[\x00-\x7f]|[\xa1\xa4-\xc6].)*", re.DOTALL),
}
# Another code page read as Western European shows runs of accents, or signs inside words.
NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4}|[^\W\d_][£¥¦¨ª¯³¸¹¼½¾¿¡×÷ƒ†‡ˆ‰˜][^\W\d_]|[£¥³¹¿¯][à-ÿ]|Ÿ\b|^[À-ÿ]{2,}$")
UTF8_LETTER = re.compile(rb"[A-Za-z][\xc3-\xc5][\x80-\xbf](?![\x80-\xff])")


def as_utf8(content: bytes, encoding: str | None, on_guess: Callable[[str], None]) -> bytes:
    """`on_guess` is told when the file does not mark its encoding and a code page had to be inferred."""
    marked = next((name for mark, name in MARKS if content.startswith(mark)), None)
    if encoding := marked or encoding or _unmarked_utf16(content):
        try:
            return content.decode(encoding).removeprefix("\ufeff").encode()
        except UnicodeError as error:
            raise BrickmarkError(f"The file is not valid {encoding}. Save it again as UTF-8.") from error
    if _is_utf8(content):
        return content.removeprefix(codecs.BOM_UTF8)
    if content.startswith(codecs.BOM_UTF8) or UTF8_LETTER.search(content):
        line = content.decode(errors="replace").split("\ufffd")[0].count("\n") + 1
        raise BrickmarkError(f"The file mixes UTF-8 with another encoding, first on line {line}. Retype that line.")
    words = list(dict.fromkeys(re.findall(rb"[^\s,;\"]*[\x80-\xff][^\s,;\"]*", _sample(content))))[:2000]
    encoding = _code_page(words)
    on_guess(f"read as {encoding}, which gives {words[0].decode(encoding, 'replace')!r}")
    return as_utf8(content, encoding, on_guess)


def _is_utf8(content: bytes) -> bool:
    try:
        # Arrow checks the bytes without making a Python string of them.
        return content.isascii() or bool(len(pa.array([content], pa.large_binary()).cast(pa.large_string())))
    except pa.ArrowInvalid:
        return False


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:400]
    if head.count(0) * 3 < len(head) or not head:
        return None
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _sample(content: bytes) -> bytes:
    return b"\n".join([line[:2000] for line in content.splitlines() if not line.isascii()][:2000])


def _code_page(words: list[bytes]) -> str:
    western = [word.decode("cp1252", "replace") for word in words]
    if not words:
        raise BrickmarkError("The file is not text in any known encoding. Save it as UTF-8.")
    if not any("\ufffd" in word or NOT_WESTERN.search(word) for word in western):
        return "cp1252"
    asian = [page for page, everyday in EVERYDAY.items() if _mostly(everyday, words)]
    matches = list(from_bytes(b" ".join(words), cp_isolation=CODE_PAGES + asian)) if len(asian) < 2 else []
    clear = [match for match in matches if match.chaos <= matches[0].chaos + 0.01]
    if len(clear) == 1 or (clear and clear[0].coherence > max(match.coherence for match in clear[1:]) + 0.1):
        return clear[0].encoding
    likely = ", ".join(asian or [match.encoding for match in clear[:4]]) or "cp1252"
    raise BrickmarkError(
        "The file is not UTF-8, and its code page cannot be told from its text. Save it as UTF-8 or, for a data file, "
        f"give `encoding` (perhaps {likely}) in site_config/sources.yml."
    )


def _mostly(pattern: re.Pattern[bytes], words: list[bytes]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(word)) for word in words) > len(words)
