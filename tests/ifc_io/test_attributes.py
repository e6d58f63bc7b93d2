"""The named positions against the schemas themselves."""

import inspect
import re

import ifcopenshell
import pytest

from ifc_io import attributes

NAMED = [
    (ifc_class, name, int(position))
    for position, comment in re.findall(r"= (\d+)  # (.*)", inspect.getsource(attributes))
    for ifc_class, name in re.findall(r"(Ifc\w+)\.(\w+)", comment)
]


def names_in(schema, ifc_class):
    try:
        declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(ifc_class)
    except RuntimeError:
        return []
    return [attribute.name() for attribute in declaration.all_attributes()]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_each_position_holds_the_attribute_that_its_comment_names(schema):
    assert len(NAMED) > 100
    for ifc_class, name, position in NAMED:
        names = names_in(schema, ifc_class)
        if schema != "IFC2X3" or name in names:
            assert names.index(name) == position, f"{ifc_class}.{name}"
