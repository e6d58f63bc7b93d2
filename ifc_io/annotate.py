"""Writing results into a copy of the model, by adding entities to the source's own text."""

from __future__ import annotations

import binascii
import hashlib
import math
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import starmap

from ifc_io import attributes
from ifc_io.earlier_results import earlier_results, without
from ifc_io.elements import RESULT_SET
from ifc_io.entities import IfcFile, text_at
from ifc_io.source import Source, end_of_entities
from ifc_io.step_text import STRING_OR_COMMENT, quoted

_APPLICATION = "timbercheck"
_PROSE = ("Assumptions", "Suggestion")
_LONGEST_LABEL = 255
_NUMBERS = re.compile(STRING_OR_COMMENT + rb"|#(\d+)", re.DOTALL)
_GUIDS = re.compile(rb"'([0-3][0-9A-Za-z_$]{21})'")
_GUID_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)


def annotate(source: Source, results: Mapping[int, Mapping[str, str | float]]) -> bytes:
    """The model with a TimberCheck_Result set on each element of `results`, by STEP id, and on no other.

    Empty texts and numbers that are not finite are left out. The same results give the same bytes.
    """
    file = source.file
    gone, listing = earlier_results(file)
    data = without(source.data, gone, listing)
    # The parser's count misses what it dropped, and a new entity must not answer a dangling reference.
    recount = gone or source.faults
    last_id = max(map(int, filter(None, _NUMBERS.findall(data))), default=0) if recount else file.get_max_id()
    added = _Additions(file, data, gone, last_id)
    for step_id in sorted(results):
        added.result_set(step_id, results[step_id])
    end = end_of_entities(data)
    newline = "\r\n" if b"\r\n" in data[:4096] else "\n"
    text = newline.join([*added.lines, ""]).encode("ascii")
    return b"".join((memoryview(data)[:end], text, memoryview(data)[end:]))


class _Additions:
    """New entities as lines of text. Equal ones are written once, so sets share their equal properties."""

    def __init__(self, file: IfcFile, data: bytes, gone: set[int], last_id: int) -> None:
        self.lines: list[str] = []
        self._file = file
        self._gone = gone
        self._last_id = last_id
        self._property = lru_cache(maxsize=None, typed=True)(self._new_property)
        self._drawn: dict[str, int] = {}
        self._history = "" if file.schema == "IFC2X3" else "$"
        # A tool may have renamed an earlier set of ours, which then keeps its GlobalId.
        self._taken = set(_GUIDS.findall(data))

    def result_set(self, step_id: int, values: Mapping[str, str | float]) -> None:
        properties = ",".join(filter(None, starmap(self._property, values.items())))
        if not properties:
            return
        seed = text_at(self._file.by_id(step_id), attributes.GLOBAL_ID)
        history = self._history = self._history or self._owner_history()
        added = self._add(f"IFCPROPERTYSET('{self._guid(seed)}',{history},'{RESULT_SET}',$,({properties}))")
        self._add(f"IFCRELDEFINESBYPROPERTIES('{self._guid(seed)}',{history},$,$,(#{step_id}),{added})")

    def _add(self, entity: str) -> str:
        self._last_id += 1
        self.lines.append(f"#{self._last_id}={entity};")
        return f"#{self._last_id}"

    def _new_property(self, name: str, value: str | float) -> str | None:
        if not _is_stated(value):
            return None
        return self._add(f"IFCPROPERTYSINGLEVALUE({quoted(name)},$,{_typed(name, value)},$)")

    def _guid(self, seed: str) -> str:
        """The first GlobalId not yet taken in a sequence that follows from the element's own."""
        count = self._drawn.get(seed, 0)
        while True:
            count += 1
            digest = hashlib.blake2b(f"{RESULT_SET} {seed} {count}".encode("utf-8", "replace"), digest_size=16).digest()
            guid = binascii.b2a_base64(b"\0\0" + digest)[2:24].translate(_GUID_DIGITS)
            if guid not in self._taken:
                self._drawn[seed] = count
                return guid.decode("ascii")

    def _owner_history(self) -> str:
        """IFC2X3 demands one. It names the program, not a person, and no time, so that the bytes repeat."""
        known = self._file.by_type("IfcApplication")
        ours = (found for found in known if text_at(found, attributes.APPLICATION_ID) == _APPLICATION)
        application = next((f"#{found.id()}" for found in ours if found.id() not in self._gone), None)
        maker = self._add(f"IFCORGANIZATION($,'{_APPLICATION}',$,$,$)")
        person = self._add(f"IFCPERSON($,'{_APPLICATION}',$,$,$,$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        application = application or self._add(f"IFCAPPLICATION({maker},'1','{_APPLICATION}','{_APPLICATION}')")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")


def _is_stated(value: str | float) -> bool:
    return bool(value) if isinstance(value, str) else math.isfinite(value)


def _typed(name: str, value: str | float) -> str:
    if isinstance(value, str):
        text = quoted(value)
        # Validators differ on whether a label's limit counts letters or their escapes.
        return f"IFCTEXT({text})" if name in _PROSE or len(text) - 2 > _LONGEST_LABEL else f"IFCLABEL({text})"
    if type(value).__name__ == "bool":  # numpy's has the same name.
        return "IFCBOOLEAN(.T.)" if value else "IFCBOOLEAN(.F.)"
    digits, _, exponent = repr(float(value)).partition("e")
    return f"IFCREAL({digits}{'' if '.' in digits else '.'}{'E' if exponent else ''}{exponent})"
