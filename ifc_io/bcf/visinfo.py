"""Writes a viewpoint's .bcfv file, strictly, in either version."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from engine.model.shapes import Vector
from ifc_io.bcf.records import Bitmap, Camera, Component, View
from ifc_io.bcf.xmltext import document, ifc_guid, leaf, node, wrap

_FIELDS_OF_VIEW = {False: (45.0, 60.0), True: (1.0, 179.0)}


def visinfo(guid: str, view: View, version: str) -> bytes:
    new = version == "3.0"
    bitmaps = "".join(_bitmap(bitmap, new) for bitmap in view.bitmaps)
    content = (
        _components(view, new),
        _camera(view.camera, new) if view.camera else "",
        _pairs("Line", "StartPoint", "EndPoint", view.lines),
        _pairs("ClippingPlane", "Location", "Direction", view.clipping_planes),
        wrap("Bitmaps", bitmaps) if new else bitmaps,
    )
    return document(f'<VisualizationInfo Guid="{guid}">{"".join(content)}</VisualizationInfo>')


def _components(view: View, new: bool) -> str:
    hints = node("ViewSetupHints", **dict(view.hints)) if view.hints else ""
    exceptions = wrap("Exceptions", _listed(view.exceptions))
    colours = "".join(
        node("Color", wrap("Components", _listed(members)) if new else _listed(members), Color=colour)
        for colour, members in view.colours
        if members
    )
    content = (
        "" if new else hints,
        wrap("Selection", _listed(view.selection)),
        node("Visibility", (hints if new else "") + exceptions, DefaultVisibility=view.visible_by_default),
        wrap("Coloring", colours),
    )
    return wrap("Components", "".join(content))


def _listed(components: Iterable[Component]) -> str:
    return "".join(map(_component, components))


@lru_cache(maxsize=1 << 16)
def _component(component: Component) -> str:
    """A GlobalId that the schema would refuse still identifies the element to the tool that made it."""
    guid = ifc_guid(component.guid)
    tag = component.tag or ("" if guid else component.guid)
    return node("Component", leaf("OriginatingSystem", component.system) + leaf("AuthoringToolId", tag), IfcGuid=guid)


def _camera(camera: Camera, new: bool) -> str:
    stance = (
        _vector("CameraViewPoint", camera.position)
        + _vector("CameraDirection", camera.direction)
        + _vector("CameraUpVector", camera.up)
    )
    aspect = wrap("AspectRatio", repr(camera.aspect)) if new else ""
    if camera.field_of_view is None:
        return wrap("OrthogonalCamera", stance + wrap("ViewToWorldScale", repr(camera.scale)) + aspect)
    least, most = _FIELDS_OF_VIEW[new]
    angle = min(max(camera.field_of_view, least), most)
    return wrap("PerspectiveCamera", stance + wrap("FieldOfView", repr(angle)) + aspect)


def _pairs(name: str, first: str, second: str, pairs: Iterable[tuple[Vector, Vector]]) -> str:
    return wrap(f"{name}s", "".join(wrap(name, _vector(first, a) + _vector(second, b)) for a, b in pairs))


def _bitmap(bitmap: Bitmap, new: bool) -> str:
    content = (
        leaf("Format", bitmap.format) if new else leaf("Bitmap", bitmap.format.upper()),
        leaf("Reference", bitmap.reference),
        _vector("Location", bitmap.location),
        _vector("Normal", bitmap.normal),
        _vector("Up", bitmap.up),
        wrap("Height", repr(bitmap.height)),
    )
    return wrap("Bitmap", "".join(content))


def _vector(name: str, vector: Vector) -> str:
    return f"<{name}><X>{vector[0]}</X><Y>{vector[1]}</Y><Z>{vector[2]}</Z></{name}>"
