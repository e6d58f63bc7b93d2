"""Reads a .bcfv file of version 2.0, 2.1 or 3.0."""

from __future__ import annotations

import re

from engine.model.shapes import Vector
from ifc_io.bcf.loose import Node
from ifc_io.bcf.records import Bitmap, Camera, Component, View

_HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")


def read_view(root: Node) -> View:
    components = root.one("Components")
    visibility = components.one("Visibility")
    hints = components.one("ViewSetupHints", "Visibility/ViewSetupHints")
    flat = components.all("Component")  # BCF 2.0 has one list, with flags on each entry
    colours: dict[str, list[Node]] = {}
    for node in components.all("Coloring/Color"):
        colours.setdefault(_colour(node), []).extend(node.all("Component", "Components/Component"))
    for node in flat:
        colours.setdefault(_colour(node), []).append(node)
    exceptions = visibility.all("Exceptions/Component")
    return View(
        camera=_camera(root),
        selection=_components(components.all("Selection/Component") + [n for n in flat if n.flag("Selected", True)]),
        visible_by_default=visibility.flag("DefaultVisibility", not exceptions),
        exceptions=_components(exceptions + [node for node in flat if not node.flag("Visible", True)]),
        colours=tuple((colour, _components(nodes)) for colour, nodes in colours.items() if colour),
        hints=tuple((name, hints.flag(name, False)) for name in _HINTS if hints.text(name)),
        lines=_pairs(root.all("Lines/Line"), "StartPoint", "EndPoint"),
        clipping_planes=_pairs(root.all("ClippingPlanes/ClippingPlane"), "Location", "Direction"),
        bitmaps=tuple(filter(None, map(_bitmap, root.all("Bitmap", "Bitmaps/Bitmap", "Bitmaps")))),
    )


def _components(nodes: list[Node]) -> tuple[Component, ...]:
    return tuple(Component(n.text("IfcGuid"), n.text("AuthoringToolId"), n.text("OriginatingSystem")) for n in nodes)


def _colour(node: Node) -> str:
    colour = node.text("Color").lstrip("#").upper()
    return colour if re.fullmatch("[0-9A-F]{6}([0-9A-F]{2})?", colour) else ""


def _camera(root: Node) -> Camera | None:
    for node in root.all("PerspectiveCamera", "OrthogonalCamera"):
        position, direction = _vector(node, "CameraViewPoint"), _vector(node, "CameraDirection")
        if position and direction:
            up = _vector(node, "CameraUpVector") or (0.0, 0.0, 1.0)
            aspect = abs(node.number("AspectRatio") or 4 / 3)
            if node.name == "perspectivecamera":
                return Camera(position, direction, up, node.number("FieldOfView") or 60.0, None, aspect)
            return Camera(position, direction, up, None, node.number("ViewToWorldScale") or 1.0, aspect)
    return None


def _vector(parent: Node, name: str) -> Vector | None:
    x, y, z = map(parent.one(name).number, "XYZ")
    return None if x is None or y is None or z is None else (x, y, z)


def _pairs(nodes: list[Node], first: str, second: str) -> tuple[tuple[Vector, Vector], ...]:
    return tuple((a, b) for node in nodes if (a := _vector(node, first)) and (b := _vector(node, second)))


def _bitmap(node: Node) -> Bitmap | None:
    location, normal, up = (_vector(node, name) for name in ("Location", "Normal", "Up"))
    if not (location and normal and up and node.text("Reference")):
        return None
    picture = "png" if (node.text("Format") or node.text("Bitmap")).lower() == "png" else "jpg"
    return Bitmap(picture, node.text("Reference"), location, normal, up, node.number("Height") or 1.0)
