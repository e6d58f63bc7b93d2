"""Small reports, made without a model, and their BCF files."""

import hashlib

import shapely

from engine.model import keys
from engine.model.inputs import Input, ask_for, assumed
from engine.model.members import Member
from engine.model.shapes import Bar, Plate
from engine.results.assessment import Assessment, Check, Item, Status, Suggestion
from engine.results.report import Origin, Report, Scene
from ifc_io.bcf import write
from plugin.snapshots.photographer import Photographer

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
NO_SPAN = ask_for(keys.span_mm)


def write_bcf(report, **options):
    return write.write_bcf(report, Photographer, **options)


def guid(name):
    return "1" + hashlib.sha256(name.encode("utf-8", "replace")).hexdigest()[:21]


def member(name, role, shape, export=""):
    """Another `export` gives the element another GlobalId, and the same tag."""
    own = guid(export + name)
    return Member(own, role, shape, "clt", 0.0, own, name, "Level 1", tag=f"tag of {name}")


def slab(name, x=0.0, y=0.0, z=3000.0, outline=None, export=""):
    return member(name, "slab", Plate((x, y, z), X, Y, Z, outline or shapely.box(0, 0, 5000, 4000), 160), export)


def wall(name, x, y, along=X, z=0.0, length=5000, outline=None):
    normal = (along[1], -along[0], 0.0)
    return member(name, "wall", Plate((x, y, z), along, Z, normal, outline or shapely.box(0, 0, length, 2920), 100))


def beam(name, start, end, export=""):
    return member(name, "beam", Bar(start, end, Z, 100, 240), export)


def assessment(utilisation, reason=NO_SPAN, check_id="deflection_fin"):
    """Incomplete where there is no utilisation."""
    inputs = {"span_mm": Input(5000.0, "geometry"), "layup": assumed("40-20-40-20-40", "the usual one")}
    if utilisation is None:
        return Assessment(None, None, inputs, (Check("scope", Status.INCOMPLETE, message=reason),))
    status = Status.FAIL if utilisation > 1 else Status.PROVISIONAL
    checks = (
        Check("scope", Status.PASS),
        Check(check_id, status, utilisation, 20 * utilisation, 20.0, "mm", "EN 1995-1-1, 7.2"),
    )
    fix = Suggestion("180 mm would hold.", {"layup": "40-30-40-30-40"}, 0.93) if utilisation > 1 else None
    return Assessment("binderholz-bbs-gross", "ETA-06/0009", inputs, checks, suggestion=fix)


def item(subject, utilisation, type_name="CLT 160", **how):
    ids = (subject.id,)
    return Item(subject.id, subject.role, subject.name, assessment(utilisation, **how), ids, ids, "Level 1", type_name)


def connection(joist, header, utilisation):
    ids = (joist.id, header.id)
    verdict = assessment(utilisation, check_id="connector")
    return Item(":".join(ids), "connection", f"{joist.name} on {header.name}", verdict, ids, ids, at=joist.shape.start)


def report(members, items, file="house.ifc", project="house", origin=(0.0, 0.0, 0.0), **rest):
    scene = Scene({entry.id: entry for entry in members}, origin)
    return Report(Origin(file, "IFC4", "Modeller 1", guid(project)), tuple(items), scene=scene, **rest)


def floors(export="", file="house.ifc", project="house", **utilisations):
    """A row of slabs, each named by its keyword."""
    slabs = [slab(f"Floor {name}", 5000.0 * at, export=export) for at, name in enumerate(utilisations)]
    return report(slabs, map(item, slabs, utilisations.values()), file, project)


def room():
    """Four walls between two slabs, with a joist on a header inside."""
    return {
        entry.name: entry
        for entry in (
            slab("floor", z=-80),
            slab("ceiling"),
            wall("south", 0, 0),
            wall("north", 0, 4000),
            wall("west", 0, 0, Y, length=4000),
            wall("east", 5000, 0, Y, length=4000),
            wall("inner", 1500, 50, Y, length=3900),
            beam("header", (2500, 50, 2800), (2500, 3950, 2800)),
            beam("joist", (2550, 2000, 2800), (4950, 2000, 2800)),
        )
    }
