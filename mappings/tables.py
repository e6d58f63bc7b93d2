"""Turning a table of a data file into a validated model, whatever its letter case and number style."""

from __future__ import annotations

import re
import types
from collections.abc import Mapping
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError

from engine.errors import InputError
from mappings.datafiles import folded, spelled

M = TypeVar("M", bound=BaseModel)


def number_from_text(text: str) -> float:
    """A number in quotes or with a decimal comma. Raises ValueError with the reason."""
    bare = text.strip().replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}", bare):
        thousands, decimal = re.sub("[.,]", "", bare), f"{float(bare.replace(',', '.')):g}"
        raise ValueError(f'"{text}" may mean {thousands} or {decimal}: write one of these, without quotes')
    if not re.fullmatch(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?", bare):
        raise ValueError(f'"{text}" is not a number')
    return float(bare.replace(",", "."))


def tidied(value: Any, form: Any, where: str) -> Any:
    """`value` with keys, choices and numbers spelled as the type `form` has them."""
    origin, arguments = get_origin(form), get_args(form)
    if origin is Annotated:
        return tidied(value, arguments[0], where)
    if origin in (Union, types.UnionType):
        options = [option for option in arguments if option is not types.NoneType]
        return tidied(value, options[0], where) if len(options) == 1 else value
    if origin is Literal:
        return next((choice for choice in arguments if folded(str(choice)) == folded(str(value))), value)
    if origin in (tuple, list) and isinstance(value, list):
        forms = [arguments[0]] * len(value) if origin is list or arguments[-1] is ... else arguments
        return [tidied(v, f, where) for v, f in zip(value, forms, strict=True)] if len(forms) == len(value) else value
    if origin in (dict, Mapping) and isinstance(value, dict):
        return {tidied(k, arguments[0], where): tidied(v, arguments[1], f"{where}.{k}") for k, v in value.items()}
    if isinstance(form, type) and issubclass(form, BaseModel):
        form.model_rebuild()
        fields = form.model_fields
        table = spelled(value, fields, where)
        return {key: tidied(entry, fields[key].annotation, f"{where}: {key}") for key, entry in table.items()}
    if form in (float, int) and isinstance(value, str | bool):
        try:
            return number_from_text(str(value))
        except ValueError as error:
            raise InputError(f"{where}: {error}") from error
    return value


def validated(model: type[M], table: Mapping[str, Any], where: str) -> M:
    try:
        return model.model_validate(table)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(map(str, first["loc"]))
        if first["type"] == "missing":
            raise InputError(f"{where}: {key} is missing") from error
        given = "" if isinstance(first["input"], dict) else f" = {first['input']!r}"
        raise InputError(f"{where}: {key}{given}: {first['msg']}") from error
