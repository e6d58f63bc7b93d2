"""Reading the value of an input key, as people type it."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any

from engine.errors import InputError
from engine.model import keys
from engine.model.keys import KEYS, Key, StatedOpening, StatedPointLoad
from engine.model.layup import parse_layup
from engine.model.lining import spelled_lining
from engine.products.designations import in_place_of_layup
from ifc_io.elements import Measure
from mappings.catalogue import Catalogue
from mappings.datafiles import folded, parse_toml, spelled, unknown
from mappings.tables import number_from_text

MAX_ENTRIES = 100
_FLAGS = dict.fromkeys(("true", "yes", "ja", "oui", "wahr", "1", "1.0"), True) | dict.fromkeys(
    ("false", "no", "nein", "non", "falsch", "0", "0.0"), False
)
# A key's ending: its unit, and the factor from each kind of measure that fits it.
_UNITS: dict[str, tuple[str, dict[str, float]]] = {
    "_kn_m3": ("kN/m³", {}),
    "_kn_m2": ("kN/m²", {"kN/m2": 1}),
    "_kn_m": ("kN/m", {"kN/m": 1}),
    "_kn": ("kN", {"kN": 1}),
    "_mpa": ("N/mm²", {"kN/m2": 1e-3}),
    "_nmm": ("Nmm", {"Nmm": 1}),
    "_mm": ("mm", {"mm": 1}),
    "_deg": ("°", {"deg": 1}),
    "_minutes": ("min", {"min": 1}),
}
_PLAIN_POWERS = str.maketrans("²³", "23")
_LEAST_LOAD = {"kN/m²": 0.02, "kN/m": 0.1, "kN": 0.1}
"""A smaller measure was typed in kN into a model that counts in N."""


def read_inputs(table: Mapping[str, Any], catalogue: Catalogue, where: str) -> dict[Key[Any], Any]:
    """A table of input keys, spelled as the vocabulary does and with checked values."""
    values = spelled(table, KEYS, where)
    try:
        return {KEYS[name]: read_value(KEYS[name], value, catalogue) for name, value in values.items()}
    except InputError as error:
        raise InputError(f"{where}: {error}") from error


def read_value(key: Key[Any], value: Any, catalogue: Catalogue) -> Any:
    match key.form:
        case "number":
            return _number(key, value)
        case "integer":
            number = _number(key, value)
            if number != int(number):
                raise InputError(f"{key} = {number:g} must be a whole number")
            return int(number)
        case "flag":
            if str(value).strip().lower() not in _FLAGS:
                raise InputError(f"{key} = {value!r} must be true or false")
            return _FLAGS[str(value).strip().lower()]
        case "choice":
            return _choice(key, value)
        case "names":
            return _names(key, value, catalogue)
        case "layup":
            return _layup(key, value)
        case "lining":
            return spelled_lining(str(value))
        case "spans" | "pair":
            return _lengths(key, value)
        case "point_loads" | "openings":
            return _records(key, value)
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{key} = {value!r} must be text in quotes")
    return catalogue.spell(value) if key == keys.product else value.strip()


def _number(key: Key[Any], value: Any) -> float:
    unit, factors = next((entry for ending, entry in _UNITS.items() if key.endswith(ending)), ("", {}))
    if isinstance(value, Measure):
        if value.unit not in factors:
            raise InputError(f"{key} is typed as a measure in {value.unit}, but is a number in {unit or 'no unit'}")
        value = float(f"{value.value * factors[value.unit]:.10g}")
        if unit.startswith("kN") and 0 < abs(value) < _LEAST_LOAD[unit]:
            raise InputError(
                f"{key} comes to {value:g} {unit} in the model's units, which is surely a slip; "
                f"did you mean {value * 1000:g}? (write it as a plain number)"
            )
    elif isinstance(value, str):
        try:
            value = number_from_text(value.strip().removesuffix(unit).removesuffix(unit.translate(_PLAIN_POWERS)))
        except ValueError as error:
            raise InputError(f"{key}: {error}") from error
    if isinstance(value, bool) or not isinstance(value, int | float) or value != value or abs(value) == math.inf:
        raise InputError(f"{key} = {value!r} is not a number; it means: {key.meaning}")
    # Where zero is allowed, a length of a few mm is still metres by mistake.
    in_metres = key.form == "pair" and 0 < value < 20
    if in_metres or not key.low <= value <= key.high:
        bounds = f"is surely a slip, as it must lie between {key.low:g} and {key.high:g} {unit}".strip()
        raise InputError(f"{key} = {value} {'is surely a slip' if in_metres else bounds}{_likely(key, value, unit)}")
    return float(value)


def _likely(key: Key[Any], value: float, unit: str) -> str:
    if abs(value) > 1e12:
        return ""
    guesses = [(-value, "loads and sizes are positive")] if value < 0 else []
    if unit == "mm":
        guesses += [(value * 1000, "the key is in mm, not metres"), (value * 10, "the key is in mm, not cm")]
    elif unit.startswith("kN"):
        guesses += [(value / 1000, f"the key is in {unit}, not {unit[1:]}")]
    return next((f"; did you mean {g:g}? ({why})" for g, why in guesses if g and key.low <= g <= key.high), "")


def _choice(key: Key[Any], value: Any) -> str:
    text = str(value)
    if key == keys.vibration_class:
        text = {"1": "I", "2": "II", "3": "III"}.get(text.removesuffix(".0"), text)
    if key == keys.category:
        text = re.sub(r"(?<=^[A-Ea-e])[1-5]$", "", text)
    for choice in key.choices:
        if folded(choice) == folded(text):
            return choice
    raise InputError(unknown(key, str(value), key.choices))


def names_a_product(name: str) -> bool:
    """Of what `confirm` takes. The other names are the codes of doubts."""
    return "." not in name


def _names(key: Key[Any], value: Any, catalogue: Catalogue) -> tuple[str, ...]:
    entries = re.split(r"[;,]", value.strip().strip("[]")) if isinstance(value, str) else value
    if not isinstance(entries, list | tuple) or not all(isinstance(entry, str) for entry in entries):
        raise InputError(f'{key} = {value!r} must be a name in quotes or a list of them, as ["leno"]')
    names = filter(None, (entry.strip(" \t\"'").lower() for entry in entries))
    return tuple(sorted({catalogue.spell(name) if names_a_product(name) else name for name in names}))


def _layup(key: Key[Any], value: Any) -> str:
    if isinstance(value, list | tuple) and not isinstance(value, Measure):
        value = "-".join(f"{ply.value:g}" if isinstance(ply, Measure) else str(ply) for ply in value)
    if in_place_of_layup(str(value)):  # Its plies depend on the product.
        return str(value).strip()
    layup = parse_layup(str(value))
    if max(ply.thickness for ply in layup.plies) < 6:
        raise InputError(f'{key} = "{value}" is surely a slip: plies are in mm, not cm')
    if len(layup.plies) == 1:
        raise InputError(f'{key} = "{value}" is a single ply: list all plies, or state thickness_mm')
    return str(layup)


def _lengths(key: Key[Any], value: Any) -> float | tuple[float, ...]:
    if isinstance(value, str):
        if re.search(r"\d{3},\d{3}", value) and "[" not in value:
            raise InputError(f'{key} = "{value}" may be one number or two: part numbers with a semicolon')
        value = re.split(r"[;,]" if "[" in value else r";|, ", value.strip().strip("[]"))
    entries = value if isinstance(value, list | tuple) and not isinstance(value, Measure) else [value]
    if key.form == "pair" and len(entries) != 2:
        raise InputError(f"{key} needs two numbers, as [0, 1200]")
    if not 0 < len(entries) <= MAX_ENTRIES:
        raise InputError(f"{key} needs 1 to {MAX_ENTRIES} numbers")
    numbers = tuple(_number(key, entry) for entry in entries)
    return numbers[0] if len(numbers) == 1 else numbers


def _records(key: Key[Any], value: Any) -> tuple[StatedPointLoad | StatedOpening, ...]:
    if isinstance(value, str):
        value = parse_toml(f"value = {value}".encode(errors="replace"), key)["value"]
    entries = value if isinstance(value, list) else [value]
    if len(entries) > MAX_ENTRIES:
        raise InputError(f"{key} has more than {MAX_ENTRIES} entries")
    record = StatedPointLoad if key.form == "point_loads" else StatedOpening
    records = []
    for entry in entries:
        fields = spelled(entry, record._fields, key)
        if missing := [name for name in record._fields if name not in fields and name not in record._field_defaults]:
            raise InputError(f"{key}: {missing[0]} is missing")
        numbers = {name: _number(_field(key, name), number) for name, number in fields.items()}
        if metres := [name for name, number in numbers.items() if name.endswith("_mm") and 0 < abs(number) < 20]:
            slip = numbers[metres[0]]
            raise InputError(f"{key}: {metres[0]} = {slip:g} is surely a slip; did you mean {slip * 1000:g}?")
        records.append(record(**numbers))
    return tuple(records)


def _field(key: Key[Any], name: str) -> Key[float]:
    """A field of a record, as a key of its own. A point load on a starting cantilever is before 0."""
    low, high = key.low, key.high
    if name == "at_mm" and key.form == "point_loads":
        low, high = -keys.cantilever_mm.high, keys.length_mm.high
    return Key.of(f"{key}: {name}", key.kinds, "number", key.meaning, low, high)
