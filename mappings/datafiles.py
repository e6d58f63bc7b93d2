"""Reading TOML files, ours and the user's, however they were saved."""

from __future__ import annotations

import codecs
import difflib
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from engine.errors import InputError

MAX_BYTES = 16 * 2**20
MAX_DEPTH = 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A string or a comment, which stay as they are, a bare value that TOML would refuse, or a header that it would refuse
# to see twice. The report offers a [loads.*] table for each assumption, and people paste them one after the other.
_LOOSE = re.compile(
    r'''"""[\s\S]*?"""|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\#.*'''
    r"|(?<==)[ \t]*(?:(?P<comma>[-+]?\d+,\d+)|(?P<flag>(?i:true|false)))(?=[ \t]*(?:[,}\#\n]|\Z))"
    r"|(?m:^)[ \t]*(?P<loads>\[[ \t]*(?i:loads)\.\w+[ \t]*\])"
)


def read_toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from error
    return parse_toml(data, str(path))


def parse_toml(data: bytes, name: str) -> dict[str, Any]:
    """The file's tables. A bare decimal comma comes as a string, for its key to judge, and `[loads.*]` as lists."""
    if len(data) > MAX_BYTES:
        raise InputError(f"{name}: is larger than the limit of {MAX_BYTES // 2**20} MB")
    text = _LOOSE.sub(_tidy, _decode(data, name).replace("\r\n", "\n").replace("\r", "\n"))
    try:
        tables = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{name}: is nested deeper than {MAX_DEPTH} levels") from None
    except ValueError as error:
        line = re.search(r"line (\d+)", str(error))
        shown = f": {text.split(chr(10))[int(line[1]) - 1].strip()[:120]}" if line else ""
        raise InputError(f"{name}: is not valid TOML: {error}{shown}") from error
    _limit_depth(tables, name, MAX_DEPTH)
    return tables


def _decode(data: bytes, name: str) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError(f"{name}: is not text in UTF-8, UTF-16 or Windows-1252")


def _tidy(match: re.Match[str]) -> str:
    if match["loads"]:
        return f"[{match['loads']}]"
    if match["comma"]:
        return f' "{match["comma"]}"'
    return f" {match['flag'].lower()}" if match["flag"] else match[0]


def _limit_depth(value: Any, name: str, depth: int) -> None:
    if depth < 0:
        raise InputError(f"{name}: is nested deeper than {MAX_DEPTH} levels")
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            _limit_depth(inner, name, depth - 1)


def folded(name: str) -> str:
    """A name without its case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]+", "", name).casefold()


def nearest_names(name: str, known: Iterable[str]) -> list[str]:
    by_fold = {folded(option): option for option in known}
    return [by_fold[match] for match in difflib.get_close_matches(folded(name), by_fold, n=3, cutoff=0.5)]


def unknown(what: str, name: str, known: Collection[str]) -> str:
    """The error for a name that is not known, with the nearest ones that are."""
    if nearest := nearest_names(name, known):
        return f'unknown {what} "{name}"; did you mean {" or ".join(nearest)}?'
    return f'unknown {what} "{name}"; known are {", ".join(known)}'


def spelled(table: Any, known: Iterable[str], where: str) -> dict[str, Any]:
    """A table with its keys spelled as in `known`."""
    if not isinstance(table, Mapping):
        raise InputError(f"{where}: must be a table of keys and values")
    by_fold = {folded(name): name for name in known}
    result: dict[str, Any] = {}
    for given, value in table.items():
        name = by_fold.get(folded(given))
        if name is None:
            raise InputError(f"{where}: {unknown('key', given, by_fold.values())}")
        if name in result and not (isinstance(value, list) and value and isinstance(value[0], dict)):
            raise InputError(f"{where}: {name} is given twice")
        result[name] = [*result[name], *value] if name in result else value
    return result


def overlaid(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it, table by table."""
    result = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        result[key] = overlaid(base[key], value) if both_tables else value
    return result
