"""A second way to an element's shape: ifcopenshell meshes the whole product, with its openings."""

import ifcopenshell.geom
import numpy as np

from engine.model.shapes import Bar
from ifc_io.geometry.forms import Subject, forms_of
from ifc_io.geometry.solids import Mesh, Solid


def kernel_triangles(product, origin):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, product)
    points = np.array(shape.geometry.verts).reshape(-1, 3) * 1000 - origin
    return points, np.array(shape.geometry.faces).reshape(-1, 3)


def disagreement(element, product, origin):
    """Empty if the mesh has the element's volume and place, and measures as the element's own solids did."""
    points, triangles = kernel_triangles(product, origin)
    middle = points.mean(axis=0)
    corners = (points - middle)[triangles]
    volumes = np.linalg.det(corners) / 6
    volume, centre = abs(volumes.sum()), middle + (corners.sum(axis=1) / 4).T @ volumes / volumes.sum()
    mesh = Mesh(tuple(map(tuple, (points - middle).tolist())), tuple((tuple(t),) for t in triangles.tolist()))
    ours = element.shape
    if isinstance(ours, Bar):
        theirs = forms_of(Subject(element.role, (Solid(mesh),)))[0].shape
        sizes = [(bar.length, bar.width, bar.depth) for bar in (ours, theirs)]
        our_volume, our_centre = ours.length * ours.width * ours.depth * ours.fill, np.add(ours.start, ours.end) / 2
        reach = max(ours.width, ours.depth) / 2 + 0.01 * ours.length
    else:
        theirs = forms_of(Subject(element.role, (Solid(mesh),), thickness=ours.thickness))[0].shape
        sizes = [(plate.thickness, plate.outline.area**0.5) for plate in (ours, theirs)]
        our_volume, our_centre = ours.outline.area * ours.thickness, ours.point(*ours.outline.centroid.coords[0])
        reach = ours.thickness / 2 + 0.002 * ours.outline.length
    is_solid = not isinstance(ours, Bar) or ours.fill > 0.7  # The kernel draws a steel section's fillets.
    checks = {
        f"sizes {sizes}": np.allclose(*sizes, rtol=0.002, atol=0.1 if is_solid else 2),
        f"volume ratio {our_volume / volume:.3f}": abs(our_volume / volume - 1) < (0.05 if is_solid else 0.25),
        "place": np.linalg.norm(our_centre - centre) < reach,
    }
    return [name for name, holds in checks.items() if not holds]
