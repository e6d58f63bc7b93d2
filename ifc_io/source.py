"""Opening a model so that nothing is lost in silence, as it is when ifcopenshell opens a loosely written file."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from engine.errors import InputError
from engine.model.messages import Message, joined, say, verbatim
from ifc_io.entities import FAULTS, MAX_NESTING, IfcFile
from ifc_io.step_text import STRING_OR_COMMENT, repaired, with_pairs_joined
from ifc_io.unpack import step_bytes

MAX_ENTITIES = 20_000_000
MAX_ENTITY_NUMBER = 2_000_000_000

_NEAREST_SCHEMAS = (("IFC4X3", "IFC4X3_ADD2"), ("IFC4X[12]", "IFC4X3_ADD2"), ("IFC4(?!X)", "IFC4"), ("IFC2X", "IFC2X3"))
_SCHEMA = re.compile(STRING_OR_COMMENT + rb"|FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.DOTALL | re.IGNORECASE)
_END = re.compile(rb"ENDSEC\s*;(?:\s|/\*.*?\*/)*+END-ISO-10303-21\s*;", re.DOTALL)
_STRINGS = re.compile(STRING_OR_COMMENT, re.DOTALL)
_NOT_MARKS = bytes(set(range(256)) - set(b"=();'"))
_LOG_LINE = re.compile(r"^\[(?:error|warning)\] (?:\[[^\]]*\] )*(.*)$", re.MULTILINE)
_DANGLING = re.compile(r"reference #\d+ used by instance #(?P<user>\d+) at attribute index (\d+)")
_MISCOUNT = re.compile(r"attribute values, found \d+ for instance #(?P<user>\d+)")
_UNKNOWN_CLASS = re.compile(r"Entity with name '(\w+)' not found")
_NO_ELEMENT = re.compile("^IFCREL|TYPE$|STYLE$|PROPERT|QUANTITY")
_ROOTED = re.compile(rb"=\s*(\w{1,100})\s*\(\s*'([\w$]{22})'")
_NO_LOSS = re.compile("hexadecimal character|non-unique GlobalId")
_OFFSET = re.compile(r" at offset (\d+)")


@dataclass(frozen=True, slots=True)
class Source:
    """A parsed model, and the text that its annotated copy starts from."""

    path: Path
    file: IfcFile
    data: bytes
    """The file's own bytes, unzipped and with raw letters escaped."""
    schema: str
    """As the file names it."""
    faults: tuple[str, ...]
    """What the parser dropped."""
    dangling: tuple[tuple[int, int], ...]
    """The entities that refer to one that is missing: STEP id and the attribute's position."""
    warnings: tuple[Message, ...]


def open_source(path: Path) -> Source:
    """Raises InputError for anything but one whole IFC model within the limits."""
    data = repaired(step_bytes(path).rstrip(b"\0\x1a"))
    if end_of_entities(data) < 0:
        raise InputError(f"{path} is cut off: it does not end with END-ISO-10303-21. Export or copy it again.")
    _require_limits(data, path)
    data, named, schema = _with_known_schema(data, path)
    _require_closed_entities(data, path)
    file, faults = _parse(data, path)
    warnings = []
    if named.upper() != schema:
        if lost := [fault for fault in faults if not _DANGLING.search(fault)]:
            raise InputError(
                f"{path} is in the schema {named}, and reading it as {schema} would lose data "
                f"({_OFFSET.sub('', lost[0])}): export it as IFC2X3, IFC4 or IFC4X3_ADD2."
            )
        text = "The schema {named} was read as {schema}, which the annotated copy names."
        warnings.append(say("model.other_schema", text, named=named, schema=schema))
    if faults:
        warnings.append(_fault_warning(faults, file))
    dangling = tuple((int(found[1]), int(found[2])) for fault in faults if (found := _DANGLING.search(fault)))
    return Source(path, file, data, named, faults, dangling, tuple(warnings))


def _fault_warning(faults: tuple[str, ...], file: IfcFile) -> Message:
    one_of_each = {re.sub(r"\d+", "", fault): fault for fault in faults}
    examples = joined(dict.fromkeys(_in_plain_words(fault, file) for fault in list(one_of_each.values())[:3]))
    effect = say("model.effect_of_faults", "The rest is read, and an item whose body or material is damaged says so.")
    if len(faults) == 1:
        return say("model.one_fault", "The file has 1 fault: {fault}. {effect}", fault=examples, effect=effect)
    text = "The file has {count:,} faults: {examples}. {effect}"
    return say("model.several_faults", text, count=len(faults), examples=examples, effect=effect)


def _in_plain_words(fault: str, file: IfcFile) -> Message:
    if found := _UNKNOWN_CLASS.search(fault):
        return say("fault.unknown_class", "{name} is no class of {schema}", name=found[1], schema=file.schema)
    if found := _DANGLING.search(fault) or _MISCOUNT.search(fault):
        with suppress(RuntimeError):
            name = f"{file.by_id(int(found['user'])).is_a()} #{found['user']}"
            if found.re is _DANGLING:
                return say("fault.dangling", "{name} refers to an entity that is not found", name=name)
            return say("fault.values", "{name} has a wrong number of values", name=name)
    return verbatim(_OFFSET.sub("", fault)[:160])


def of_unknown_classes(source: Source) -> tuple[tuple[str, str], ...]:
    """The GlobalId and class of each element that the parser dropped, as far as its text shows it to be one."""
    unknown = {found[1].upper() for fault in source.faults if (found := _UNKNOWN_CLASS.search(fault))}
    classes = {name for name in unknown if not _NO_ELEMENT.search(name)}
    rooted = ((guid.decode(), name.decode().upper()) for name, guid in _ROOTED.findall(source.data)) if classes else ()
    return tuple(entry for entry in rooted if entry[1] in classes)


def end_of_entities(data: bytes) -> int:
    """Where the closing `ENDSEC;` starts, or -1 if the file does not end as it should."""
    start = data.rfind(b"ENDSEC", 0, max(0, data.rfind(b"END-ISO-10303-21")))
    return start if start >= 0 and _END.match(data, start) else -1


def _require_limits(data: bytes, path: Path) -> None:
    if data.count(b";") > MAX_ENTITIES:
        raise InputError(f"{path} has over {MAX_ENTITIES:,} entities, which is the limit: export the structure alone.")
    # Text may hold anything, but taking it out is slow: look with it first.
    if _has_huge_number(data) and _has_huge_number(_STRINGS.sub(b"", data)):
        raise InputError(f"{path} numbers an entity above #{MAX_ENTITY_NUMBER}, which is the limit.")


def _require_closed_entities(data: bytes, path: Path) -> None:
    """After an entity that does not close, the parser swallows the next ones without a word."""
    data = data[: end_of_entities(data)]
    after_comments = data.rfind(b"*/") + len(b"*/")
    head = _STRINGS.sub(lambda token: token[0] * token[0].startswith(b"'"), data[:after_comments])
    marks = b"".join((head + data[after_comments:]).translate(None, _NOT_MARKS).split(b"'")[::2])
    for _ in range(MAX_NESTING):
        marks, before = marks.replace(b"()", b""), marks
        if len(marks) == len(before):
            break
    if b"()" in marks:
        raise InputError(f"{path} nests brackets more than {MAX_NESTING} deep, which is the limit.")
    if marks.replace(b"=;", b"").strip(b";"):
        records = _STRINGS.sub(b"", data).split(b";")
        unclosed = (r for r in records if r.count(b"(") != r.count(b")") or r.count(b"=") > 1 or b"'" in r)
        number = re.search(rb"#\d+", next(unclosed, b""))
        where = f"entity {number[0].decode('ascii')}" if number else "an entity"
        raise InputError(f"{path} is damaged ({where} has an unclosed bracket or quote): export it again.")


def _has_huge_number(data: bytes) -> bool:
    return any(int(number) > MAX_ENTITY_NUMBER for number in re.findall(rb"#(\d{10,30})", data))


def _with_known_schema(data: bytes, path: Path) -> tuple[bytes, str, str]:
    """The file under a schema name that ifcopenshell knows, the name that it had, and that name."""
    found = next((token for token in _SCHEMA.finditer(data) if token[1] is not None), None)
    if found is None:
        raise InputError(f"{path} names no schema in its header, so it is not an IFC file.")
    named = found[1].decode("ascii")
    schema = next((known for pattern, known in _NEAREST_SCHEMAS if re.match(pattern, named.strip().upper())), None)
    if schema is None:
        raise InputError(f"{path} is in the schema '{named[:60]}': export it as IFC2X3, IFC4 or IFC4X3_ADD2.")
    if named.upper() != schema:
        data = data[: found.start(1)] + schema.encode("ascii") + data[found.end(1) :]
    return data, named, schema


def _parse(data: bytes, path: Path) -> tuple[IfcFile, tuple[str, ...]]:
    text = with_pairs_joined(data).decode("ascii")
    ifcopenshell.get_log()  # Reading the log empties it.
    try:
        file = ifcopenshell.file.from_string(text)
    except FAULTS as error:
        raise InputError(f"{path} is damaged ({error}): export it again.") from None
    log = _LOG_LINE.findall(ifcopenshell.get_log().encode("ascii", "replace").decode("ascii"))
    faults = tuple(message for message in log if not _NO_LOSS.search(message))
    if not file.good():
        cause = faults[-1] if faults else "its header cannot be read"
        offset = _OFFSET.search(cause)
        where = f" in line {text.count(chr(10), 0, int(offset[1])) + 1}" if offset else ""
        raise InputError(f"{path} is damaged{where} ({_OFFSET.sub('', cause)[:160]}): export it again.")
    return file, faults
