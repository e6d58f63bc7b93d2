"""Ordinary buildings by seed, with as much left unsaid as in a real export."""

import random
from itertools import pairwise

from sample_models.building import Beam, Building, Column, Layer, Slab, Storey, Wall, door, rectangle, window
from sample_models.options import Export

STOREY, DEPTH = 3000, 6000


def any_export(seed):
    pick = random.Random(seed).choice
    return Export(
        schema=pick(("IFC2X3", "IFC4")),
        style=pick(("plain", "revit", "archicad")),
        rotation_deg=pick((0, 0, 90, 33.37, 151.23, 244.44)),
    )


def any_building(seed):
    dice = random.Random(seed)
    lines = [0]
    for _ in range(dice.randint(1, 3)):
        lines.append(lines[-1] + dice.choice((3000, 3600, 4200)))
    levels, clt = dice.randint(1, 3), dice.choice(("CLT", "CLT", "Leno", "KLH", "Hasslacher CLT", "Merkle X-Lam"))
    building = Building(storeys=[Storey(f"Level {n}", n * STOREY) for n in range(levels + 1)])
    for level in range(levels):
        for element in (*_walls(dice, clt, lines, level), *_floor(dice, clt, lines, level + 1, level + 1 == levels)):
            building.add(element)
    if dice.random() < 0.5:
        for element in _porch(dice, lines[-1] + 2000):
            building.add(element)
    return building


def _walls(dice, clt, lines, level):
    place = {"z": level * STOREY, "height": STOREY - 160}
    for x in lines:
        outside = x in (lines[0], lines[-1])
        layers = [Layer(clt, 100), *dice.choice(((), (), [Layer("Mineral wool", 120)], [Layer("Gypsum board", 12.5)]))]
        if not outside and dice.random() < 0.3:
            layers = [Layer(dice.choice(("Masonry", "Default wall")), 175)]
        yield Wall(
            (x, 0),
            (x, DEPTH),
            layers=layers,
            type_name=" + ".join(layer.material for layer in layers),
            external=dice.choice((outside, outside, None)),
            load_bearing=dice.choice((True, True, None)),
            openings=dice.choice(((), [window(2000) if outside else door(1500)])),
            **place,
        )
    if level and dice.random() < 0.6:
        material = dice.choice(("Gypsum board", "Mineral wool", "Masonry"))
        partition = {"material": material, "type_name": "Partition", "load_bearing": dice.choice((True, False))}
        yield Wall((300, 4000), (2000, 4000), thickness=75, z=level * STOREY, height=2500, **partition)


def _floor(dice, clt, lines, level, is_roof):
    z = level * STOREY - 160
    edges = [lines[0] - 50, *lines[1:-1], lines[-1] + 50]
    if dice.random() < 0.5:
        edges = [edges[0], edges[-1]]
    for left, right in pairwise(edges):
        plan = rectangle(left, 0, right, DEPTH)
        yield Slab(plan, z, material=clt, thickness=160, type_name="Deck", use="ROOF" if is_roof else "FLOOR")
        if not is_roof and dice.random() < 0.5:
            screed = dice.choice((50, 65))
            yield Slab(plan, z + 160, material="Screed", thickness=screed, type_name="Finish", load_bearing=False)


def _porch(dice, x):
    """Joists that hang between two beams on posts. The second may be of steel."""
    timber, span = dice.choice(("Timber", "Glulam", "GL24h")), dice.choice((2400, 3600))
    for at, material in ((x, timber), (x + span, dice.choice((timber, "Steel")))):
        yield Beam((at, 0, 2640), (at, 3200, 2640), 140, 320, material=material, type_name=f"{material} header")
        yield from (Column((at, y), height=2480, width=140, depth=140, material=timber) for y in (70, 3130))
    for y in range(350, 3200, 625):
        yield Beam((x + 70, y, 2680), (x + span - 70, y, 2680), 100, 240, material=timber, type_name="Joist")
    yield Slab(rectangle(x - 70, 0, x + span + 70, 3200), 2800, material="OSB", thickness=22, load_bearing=False)
