"""The sample house: three storeys of CLT, 9.6 m by 8.2 m, under a pitched roof.

Floors and roof are binderholz BBS, outside walls Merkle X-Lam and inside walls HMS. The panels span
from south to north, 4.8 m and 3.4 m. The stair rises through a joisted bay in the north-east corner,
whose members hang in BB connectors.

These faults are there on purpose:

| Element                 | Fault                                                             | Status     |
|-------------------------|-------------------------------------------------------------------|------------|
| Floor 2 south           | 120 mm is enough for the north span, but not for 4.8 m            | fail       |
| Wall 0 south, east part | a 2.8 m garden door under a lintel of 370 mm                      | fail       |
| Joist 1.2               | carries a masonry stove, on the smallest connector at both ends   | fail       |
| Beam 1 north            | a duct goes through it, next to a post                            | incomplete |
| Post 0 south-west       | only 60 mm square, which also crushes Beam 1 south                | fail       |
| Wall 0 spine            | rated REI 60, with fire on both sides and one board on each       | fail       |

Wall 1 stair is made by KLH, whose values are second-hand, so it is provisional.
"""

from __future__ import annotations

from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple

from sample_models.building import (
    Beam,
    Building,
    Column,
    Layer,
    Opening,
    Point2,
    Slab,
    Storey,
    Wall,
    door,
    inputs,
    rectangle,
    window,
)
from sample_models.export import ARCHICAD, REVIT, write_ifc

STOREY = 3000
STOREYS = (Storey("Ground floor", 0), Storey("First floor", STOREY), Storey("Second floor", 2 * STOREY))
# The walls' centre lines. The west and south walls are at 0.
STAIR, EAST = 6000, 9600
SPINE, NORTH = 4800, 8200
HALF = 60
"""Half a wall's CLT."""
EAVES, RIDGE, OVERHANG = 2400, 4200, 400
BALCONY = 1400
DECK = 25
FLOOR_LAYUPS = {1: (40, 30, 40, 30, 40), 2: (30, 20, 20, 20, 30)}

LINING = Layer("Gypsum fibre board", 12.5)
OUTSIDE_WALL = Wall(
    (0, 0),
    (0, 0),
    material="Merkle X-Lam",
    thickness=2 * HALF,
    type_name="Outside wall X-Lam 120",
    external=True,
    type_properties=inputs(Product="merkle-xlam", Layup="40-40-40", StrengthClass="C24"),
)
INSIDE_WALL = Wall(
    (0, 0),
    (0, 0),
    layers=(LINING, Layer("HMS-Element", 2 * HALF), LINING),
    type_name="Inside wall HMS 120",
    type_properties=inputs(Product="hms-element", Layup="40-40-40", StrengthClass="C24"),
)
KLH_WALL = Wall((0, 0), (0, 0), layers=(LINING, Layer("KLH", 2 * HALF), LINING), type_name="Inside wall KLH 120")
FINISH = (Layer("Oak parquet", 15), Layer("Cement screed", 50), Layer("Impact sound insulation", 30))
ROOF = (Layer("Zinc sheet", 1), Layer("Wood fibre insulation", 200), Layer("binderholz BBS 125", 160))

_FAULTS: dict[str, dict[str, Any]] = {
    "Joist 1.2": {"description": "Under the stove", "properties": inputs(PermanentKnM2=3.5)},
    "Beam 1 north": {"openings": [Opening(at=250, width=250, height=240, sill=40)]},
    "Post 0 south-west": {"width": 60, "depth": 60},
    "Wall 0 spine": {"properties": {"Pset_WallCommon": {"FireRating": "REI 60"}, **inputs(CharringRateMmMin=0.7)}},
}


class SampleFiles(NamedTuple):
    revit: Path
    archicad: Path
    project: Path


def write_house(folder: Path) -> SampleFiles:
    """The house as Revit and as ArchiCAD would export it, and the project file that serves both."""
    folder.mkdir(parents=True, exist_ok=True)
    building, project = house(), folder / "timbercheck.toml"
    project.write_bytes(resources.files(__package__).joinpath("house.toml").read_bytes())
    return SampleFiles(
        revit=write_ifc(building, folder / "house-revit.ifc", REVIT),
        archicad=write_ifc(building, folder / "house-archicad.ifc", ARCHICAD),
        project=project,
    )


def house() -> Building:
    building = Building("Sample house", STOREYS)
    elements = [*_ground(), *_walls(0), *_walls(1), *_attic_walls(), *_roof()]
    for level in FLOOR_LAYUPS:
        elements += [*_floors(level), *_finishes(level), *_stair_frame(level), *_joists(level)]
    for element in elements:
        building.add(replace(element, **_FAULTS.get(element.name, {})))
    return building


def _ground() -> list[Slab | Wall | Beam | Column]:
    outline = rectangle(-HALF, -HALF, EAST + HALF, NORTH + HALF)
    concrete = Layer("Reinforced concrete C25/30", 250)
    studs = (Layer("Plasterboard", 12.5), Layer("Mineral wool", 75), Layer("Plasterboard", 12.5))
    return [
        Slab(outline, -250, use="BASESLAB", layers=[concrete], name="Ground slab", type_name="Concrete 250"),
        Wall(
            (2800, HALF),
            (2800, SPINE - HALF - LINING.thickness),
            height=2800,
            openings=[door(3400)],
            layers=studs,
            name="Partition",
            type_name="Drywall 100",
            load_bearing=False,
        ),
    ]


def _wall(kind: Wall, level: int, name: str, start: Point2, end: Point2, height: float, *openings: Opening) -> Wall:
    name = f"Wall {level} {name}"
    return replace(kind, name=name, start=start, end=end, z=level * STOREY, height=height, openings=openings)


def _walls(level: int) -> list[Wall]:
    """Most carry the floor above. Those beside the stair have none on them, and reach the next wall."""
    clear = STOREY - sum(FLOOR_LAYUPS[level + 1])
    split, outside = STAIR + HALF, OUTSIDE_WALL
    garden = door(400, 2800, 2450) if level == 0 else window(1200)
    entrance = door(1300, 1000) if level == 0 else window(1300, 1000)
    middle = window(4060) if level == 0 else door(4060, 1200)
    stair = INSIDE_WALL if level == 0 else KLH_WALL
    return [
        _wall(outside, level, "south, west part", (-HALF, 0), (split, 0), clear, window(960), middle),
        _wall(outside, level, "south, east part", (split, 0), (EAST + HALF, 0), clear, garden),
        _wall(outside, level, "north, west part", (-HALF, NORTH), (split, NORTH), clear, window(960), window(4060)),
        _wall(outside, level, "north, east part", (split, NORTH), (EAST + HALF, NORTH), STOREY, entrance),
        _wall(outside, level, "west", (0, HALF), (0, NORTH - HALF), clear, window(1700), window(5800)),
        _wall(outside, level, "east, south part", (EAST, HALF), (EAST, SPINE + HALF), clear, window(1700)),
        _wall(outside, level, "east, north part", (EAST, SPINE + HALF), (EAST, NORTH - HALF), STOREY),
        _spine(level, clear),
        _wall(stair, level, "stair", (STAIR, SPINE + HALF), (STAIR, NORTH - HALF), clear, door(1200)),
    ]


def _spine(level: int, height: float) -> Wall:
    return _wall(INSIDE_WALL, level, "spine", (HALF, SPINE), (EAST - HALF, SPINE), height, door(1400), door(6600))


def _attic_walls() -> list[Wall]:
    outside, gable = OUTSIDE_WALL, [(SPINE - HALF, RIDGE)]
    lights = [window(at, height=1000) for at in (960, 4060, 7320)]
    return [
        _wall(outside, 2, "south", (-HALF, 0), (EAST + HALF, 0), EAVES, *lights),
        _wall(outside, 2, "north", (-HALF, NORTH), (EAST + HALF, NORTH), EAVES, *lights),
        _spine(2, RIDGE),
        *(
            replace(_wall(outside, 2, name, (x, HALF), (x, NORTH - HALF), EAVES, window(1700)), gable=gable)
            for name, x in (("west gable", 0), ("east gable", EAST))
        ),
    ]


def _roof() -> list[Slab]:
    slabs = []
    for name, wall, edge in (("south", 0, -OVERHANG), ("north", NORTH, NORTH + OVERHANG)):
        slope = (RIDGE - EAVES) / (SPINE - wall)
        slab = Slab(
            rectangle(-HALF, SPINE, EAST + HALF, edge),
            2 * STOREY + RIDGE,
            slope=(0, slope),
            use="ROOF",
            layers=ROOF,
            name=f"Roof {name}",
            type_name="Roof BBS 160",
            external=True,
            type_properties=inputs(Product="binderholz-bbs-system", Layup="40-20-40-20-40"),
        )
        slabs.append(slab)
    return slabs


def _floors(level: int) -> list[Slab]:
    west, split, east = -HALF, STAIR + HALF, EAST + HALF
    outlines = {"north": rectangle(west, SPINE, split, NORTH + HALF)}
    if level == 1:
        outlines["south-west"] = rectangle(west, -HALF, 3000, SPINE)
        outlines["with balcony"] = rectangle(3000, -BALCONY, split, SPINE)
        outlines["south-east"] = rectangle(split, -HALF, east, SPINE + HALF)
    else:
        beside_stair = (east, SPINE + HALF), (split, SPINE + HALF), (split, SPINE)
        outlines["south"] = ((west, -HALF), (east, -HALF), *beside_stair, (west, SPINE))
    thickness = sum(FLOOR_LAYUPS[level])
    return [
        Slab(
            outline,
            level * STOREY - thickness,
            material="binderholz BBS XL",
            thickness=thickness,
            name=f"Floor {level} {name}",
            type_name=f"Floor BBS {thickness}",
            type_properties=inputs(Product="binderholz-bbs-gross", Layup="-".join(map(str, FLOOR_LAYUPS[level]))),
        )
        for name, outline in outlines.items()
    ]


def _finishes(level: int) -> list[Slab]:
    face = HALF + LINING.thickness
    rooms = {
        "south": rectangle(HALF, HALF, EAST - HALF, SPINE - face),
        "north": rectangle(HALF, SPINE + face, STAIR - face, NORTH - HALF),
    }
    return [
        Slab(
            room,
            level * STOREY,
            layers=FINISH,
            name=f"Finish {level} {name}",
            type_name="Parquet on screed",
            load_bearing=False,
        )
        for name, room in rooms.items()
    ]


# The stair bay: two glulam beams on four posts, with joists between them. It stands clear of the walls.
POST, BEAM_DEPTH = 160, 320
BAY_WEST, BAY_EAST = STAIR + 140, EAST - 140
BAY_SOUTH, BAY_NORTH = SPINE + 140, NORTH - 140
TRIMMERS, HEADER, TRIMMER_WIDTH = (7990, 9390), 7200, 140


def _stair_frame(level: int) -> list[Slab | Beam | Column]:
    top = level * STOREY - DECK
    foot, axis = max(top - STOREY, 0), top - BEAM_DEPTH / 2
    void = rectangle(
        TRIMMERS[0] + TRIMMER_WIDTH / 2, BAY_SOUTH + POST, TRIMMERS[1] - TRIMMER_WIDTH / 2, HEADER - TRIMMER_WIDTH / 2
    )
    outline = rectangle(BAY_WEST, BAY_SOUTH, BAY_EAST, BAY_NORTH)
    members: list[Slab | Beam | Column] = [
        Slab(outline, top, [void], material="OSB/3", thickness=DECK, name=f"Deck {level}", type_name="OSB deck")
    ]
    for side, y in (("south", BAY_SOUTH + POST / 2), ("north", BAY_NORTH - POST / 2)):
        name = f"Beam {level} {side}"
        ends = (BAY_WEST, y, axis), (BAY_EAST, y, axis)
        members.append(Beam(*ends, POST, BEAM_DEPTH, material="Glulam GL24h", name=name, type_name="Beam GL24h"))
        for end, x in (("west", BAY_WEST + POST / 2), ("east", BAY_EAST - POST / 2)):
            name, height = f"Post {level - 1} {side}-{end}", top - BEAM_DEPTH - foot
            members.append(
                Column((x, y), foot, height, POST, POST, material="Glulam GL24h", name=name, type_name="Post GL24h")
            )
    return members


def _joists(level: int) -> list[Beam]:
    """Three whole joists, then two trimmers with a header between them, from which two short joists hang."""
    south, north, half = BAY_SOUTH + POST, BAY_NORTH - POST, TRIMMER_WIDTH / 2

    def joist(name: str, start: Point2, end: Point2) -> Beam:
        z = level * STOREY - DECK - 110
        return Beam((*start, z), (*end, z), 100, 220, material="Spruce C24", name=name, type_name="Joist C24")

    def trimmer(name: str, start: Point2, end: Point2) -> Beam:
        return replace(joist(name, start, end), width=TRIMMER_WIDTH, material="Glulam GL24h", type_name="Trimmer GL24h")

    whole = [joist(f"Joist {level}.{n}", (x, south), (x, north)) for n, x in enumerate((6190, 6790, 7390), 1)]
    return [
        *whole,
        *(trimmer(f"Trimmer {level}.{n}", (x, south), (x, north)) for n, x in enumerate(TRIMMERS, 1)),
        trimmer(f"Header {level}", (TRIMMERS[0] + half, HEADER), (TRIMMERS[1] - half, HEADER)),
        *(joist(f"Joist {level}.{n}", (x, HEADER + half), (x, north)) for n, x in enumerate((8460, 8920), 4)),
    ]
