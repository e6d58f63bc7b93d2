"""Reads and annotates randomly damaged models: `python -m tests.ifc_io.mutants FIRST_SEED COUNT`.

It runs as a process of its own, and prints each seed before trying it, because a fault in ifcopenshell may kill it.
"""

import math
import random
import re
import sys
import tempfile
from pathlib import Path

from engine.errors import InputError
from engine.model.shapes import Plate
from ifc_io.annotate import annotate
from ifc_io.reader import read_model
from ifc_io.source import open_source
from sample_models.export import Export, write_ifc
from tests.ifc_io.snippets import Snippet, opened
from tests.ifc_io.test_invariance import GEOMETRIES, building

TOKEN = re.compile(r"#\d+(?!\d|=)|'[^']*'|-?\d+\.?\d*(?:E-?\d+)?(?=[,)])|\$|\.[A-Z_]+\.|IFC[A-Z0-9]+|\([^()]*\)")
VALUES = ["$", "*", "0.", "-1.", "1", "0", "1.E300", "1.E-300", "'x'", "()", "(1.)", ".T.", "(#1,2.)", "IFCLABEL('x')"]


def needing_the_kernel():
    ifc = Snippet()
    points = ifc.add("IFCCARTESIANPOINTLIST2D(((0.,0.),(4000.,0.),(5000.,1500.),(4000.,3000.),(0.,3000.)))")
    curve = ifc.add(f"IFCINDEXEDPOLYCURVE({points},(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5,1))),$)")
    ifc.element("IFCSLAB", ifc.sweep(f"{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})}}", 160))
    ifc.element("IFCBEAM", ifc.add(f"IFCBOOLEANRESULT(.UNION.,{ifc.box(2000, 90, 200)},{ifc.box(4000, 90, 200)})"))
    ifc.element("IFCCOLUMN", ifc.add(f"IFCBLOCK({ifc.axes()},160.,160.,2800.)"))
    return ifc.text


def originals(folder):
    texts = [needing_the_kernel()] * 6
    for index, geometry in enumerate(GEOMETRIES * 2):
        style, schema = ["plain", "revit", "archicad"][index % 3], ["IFC2X3", "IFC4"][index % 2]
        path = write_ifc(building(), folder / "original.ifc", Export(geometry=geometry, style=style, schema=schema))
        source = open_source(path)
        checked = {wall.id(): {"Status": "pass"} for wall in source.file.by_type("IfcWall")}
        texts.append(annotate(source, checked).decode("ascii"))
    return texts


def mutated(text, chance):
    lines = text.split("\n")
    for _ in range(chance.choice([1, 2, 4, 12])):
        at, roll = chance.randrange(len(lines)), chance.random()
        tokens, others = list(TOKEN.finditer(lines[at])), TOKEN.findall(chance.choice(lines))
        if roll < 0.12 or not tokens:
            lines[at] = "" if roll < 0.11 else lines[at][: chance.randrange(len(lines[at]) + 1)]
            continue
        token = chance.choice(tokens)
        alike = [other for other in others if other[0] == token[0][0]]
        if token[0][0] == "#" and roll < 0.7:
            new = f"#{max(1, int(token[0][1:]) + chance.randint(-8, 8))}"
        elif token[0][0] in "-0123456789" and roll < 0.6:
            new = f"{float(token[0]) * chance.uniform(-2, 2) + chance.random():f}"
        elif token[0][0] == "I" or (alike and roll < 0.8):
            new = chance.choice(alike or [token[0]])
        else:
            new = chance.choice(VALUES)
        lines[at] = lines[at][: token.start()] + new + lines[at][token.end() :]
    return "\n".join(lines)


def try_out(text, folder):
    try:
        source = opened(folder, text)
        model = read_model(source)
    except InputError:
        return
    for element in model.elements:
        shape = element.shape
        assert shape or element.problem or element.role is None
        if isinstance(shape, Plate):
            assert shape.outline.is_valid and 0 < shape.outline.area * shape.thickness < math.inf
        elif shape:
            assert 0 < shape.length * shape.width * shape.depth * shape.fill < math.inf
    copy = opened(folder, annotate(source, {element.step_id: {"Status": "fail"} for element in model.elements}))
    assert len(copy.faults) <= len(source.faults)


def main(first, count):
    with tempfile.TemporaryDirectory() as name:
        texts = originals(Path(name))
        for seed in range(first, first + count):
            print(seed, flush=True)
            chance = random.Random(seed)
            try_out(mutated(chance.choice(texts), chance), Path(name))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
