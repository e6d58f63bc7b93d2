"""A name that holds several materials, or a word for air, makes nothing too light."""

import pytest

from sample_models.building import Layer, Wall
from tests.mappings.test_words import READER
from tests.running import LOADS, bay, check, item

WEIGHTS = {
    25: "Concrete cavity wall; Void formed concrete; Concrete with insulation; Concrete + insulation; "
    "Concrete - Insulation; Concrete-Insulation-Concrete",
    22: "Estrich mit Dämmung; Beton - Estrich",
    18: "Cavity brickwork; Mauerwerk mit Luftschicht; Brick with air gap; Hinterlüftung Klinker; Ziegel mit Dämmung; "
    "Lufttrockene Lehmsteine; Installationswand Mauerwerk; Brick cladding; Stone cladding; Cavity wall; "
    "Brick - Insulation - Block",
    14: "Aerated concrete; Foam concrete",
    10: "Trockenbau mit Dämmung; Mauerwerk - Gipskarton",
    1: "Concrete insulation board; Holzfaserdämmung; Stone wool; Insulation, glass wool; Glass fibre insulation; "
    "Cavity wall insulation; Dämmung unter Estrich; Metal stud; Betondämmung; Wärmedämmung Unterlagsboden; "
    "Mineral wool with vapour barrier; WDVS EPS mit Putz; Estrich - Trittschalldämmung; Fiberglass Batt",
    0: "Air gap; Luftschicht; Ventilated cavity; Air gap behind brick; Luftschicht hinter Klinker",
}


@pytest.mark.parametrize(("weight", "name"), [(w, name) for w, names in WEIGHTS.items() for name in names.split("; ")])
def test_a_name_weighs_as_its_heaviest_material(weight, name):
    assert READER.read(name).weighed.weight_kn_m3 == weight


def under(folder, thickness=160, **wall):
    building = bay(material="binderholz BBS XL", thickness=thickness)
    building.add(Wall((2000, 0), (2000, 6000), 2800 + thickness, 2700, load_bearing=False, **wall))
    return item(check(folder, building, LOADS + '[[rule]]\nmatch = { kind = "slab" }\nspan_direction_deg = 0'))


@pytest.mark.parametrize(
    "wall",
    [
        {"material": "Concrete cavity wall"},
        {"material": "Concrete with insulation"},
        {"material": "Void"},
        {"material": "", "type_name": "Cavity 300"},
    ],
)
def test_a_floor_carries_such_a_wall_as_it_does_concrete(tmp_path, wall):
    found, concrete = (
        under(tmp_path, layers=[Layer(each["material"], 300)], type_name=each.get("type_name", "Wall"))
        for each in (wall, {"material": "Concrete"})
    )
    assert (found["status"], found["utilisation"]) == ("fail", concrete["utilisation"])


def test_air_between_two_boards_weighs_nothing(tmp_path):
    board = Layer("Plasterboard", 12.5)
    thin, thick = (under(tmp_path, 200, layers=[board, Layer("Air gap", gap), board]) for gap in (50, 250))
    assert thick["status"] in ("pass", "provisional")
    assert thick["utilisation"] == pytest.approx(thin["utilisation"], rel=0.01)
