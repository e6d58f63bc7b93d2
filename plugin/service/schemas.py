"""The service's other answers, and the bodies that it takes, for the OpenAPI description."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import ConfigDict, Field

from engine.checks.kinds import KINDS
from engine.model.design import Design
from engine.model.keys import KEYS, Key
from mappings.project import LOAD_KEYS
from plugin.options import BCF_VERSIONS, SUFFIXES
from plugin.service.jobs import State
from plugin.service.report_schema import Schema, Summary


class Problem(Schema):
    error: str
    """The cause, in words for the user."""


class Health(Schema):
    status: Literal["ok"]
    service: Literal["timbercheck"]
    version: str


class Accepted(Schema):
    id: str


class CheckState(Schema):
    state: State
    """`done` says that the check ran; `summary` says whether the model holds."""
    progress: float = Field(ge=0, le=1)
    error: str | None
    stage: str
    summary: Summary | None


class Product(Schema):
    """A catalogue entry. Its further tables are those of its product file, each with its clause."""

    model_config = ConfigDict(extra="allow")

    id: str
    kind: Literal["panel", "connector"]
    name: str
    maker: str
    eta: dict[str, Any]


def _file(description: str) -> dict[str, str]:
    return {"type": "string", "format": "binary", "description": description}


FILE_PARTS = {
    "model": _file("The .ifc or .ifczip file."),
    "project": _file("The project file."),
    "previous": _file("An earlier BCF file, whose topics and comments are kept."),
}
FIELD_PARTS = {
    "product": {"type": "string", "description": "Check every CLT panel as this product."},
    "bcf_version": {"type": "string", "enum": list(BCF_VERSIONS), "default": BCF_VERSIONS[0]},
    "group": {"type": "boolean", "default": False, "description": "One BCF topic for like failures of one type."},
    "only": {"type": "string", "default": ",".join(SUFFIXES), "description": "The outputs to write."},
}


def _object(properties: dict[str, Any], *required: str) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "required": list(required)}


def _body(schemas: dict[str, dict[str, Any]]) -> dict[str, Any]:
    content = {media_type: {"schema": schema} for media_type, schema in schemas.items()}
    return {"requestBody": {"required": True, "content": content}}


def _input(key: Key[Any]) -> dict[str, Any]:
    number = {"type": "number", "minimum": key.low, "maximum": key.high}
    records = {"type": "array", "items": {"type": "object", "additionalProperties": {"type": "number"}}}
    forms: dict[str, dict[str, Any]] = {
        "number": number,
        "integer": number | {"type": "integer"},
        "flag": {"type": "boolean"},
        "choice": {"type": "string", "enum": list(key.choices)},
        "spans": {"anyOf": [number, {"type": "array", "items": number}]},
        "pair": {"type": "array", "items": number, "minItems": 2, "maxItems": 2},
        "names": {"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]},
        "point_loads": records,
        "openings": records,
    }
    return forms.get(key.form, {"type": "string"}) | {"description": f"For {', '.join(key.kinds)}: {key.meaning}."}


def check_body() -> dict[str, Any]:
    return _body({"multipart/form-data": _object(FILE_PARTS | FIELD_PARTS, "model")})


def calc_body() -> dict[str, Any]:
    head = {"name": {"type": "string"}, "kind": {"type": "string", "enum": list(KINDS)}}
    case = _object(head | {name: _input(key) for name, key in KEYS.items()}, "name", "kind")
    tables = {
        "design": {"type": "object", "propertyNames": {"enum": list(Design.model_fields)}},
        "loads": _object({use: {"type": "object"} for use in LOAD_KEYS}),
        "case": {"type": "array", "items": case, "description": "May also be named cases."},
    }
    return _body({"application/json": _object(tables), "application/toml": {"type": "string"}})
