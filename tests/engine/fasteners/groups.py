"""Fastener groups for the tests, with every input stated."""

from engine.checks.fastener.check import check_fastener
from engine.model.inputs import Input, Inputs
from engine.model.keys import KEYS
from mappings.annex import read_design
from mappings.catalogue import Catalogue

CATALOGUE = Catalogue()
DESIGN = read_design({})
BBS, HMS, MERKLE = "binderholz-bbs-gross", "hms-element", "merkle-xlam"
DESIGN_FACTOR = 0.8 / 1.3
JOINT = {
    "face": "wide",
    "layup": "40-40-40-40-40",
    "strength_class": "C24",
    "penetration_mm": 120,
    "predrilled": False,
    "side": "steel",
    "side_thickness_mm": 2,
    "yield_moment_nmm": 20_000,
    "load_duration": "medium",
    "lateral_d_kn": 1,
}
NARROW = {"face": "narrow", "across_panel": False}
PULLED = {"lateral_d_kn": None, "axial_d_kn": 1, "f_ax_k_mpa": 12, "tensile_capacity_kn": 50}


def ledger(fastener, d, **keys):
    """A key that is None is left out, and an `Input` keeps its source."""
    stated = {**JOINT, "fastener": fastener, "diameter_mm": d, **keys}
    entries = {name: v if isinstance(v, Input) else Input(v, "rule") for name, v in stated.items() if v is not None}
    return Inputs({KEYS[name]: entry for name, entry in entries.items()})


def checks(product, fastener, d, design=DESIGN, **keys):
    return {check.id: check for check in check_fastener(ledger(fastener, d, **keys), CATALOGUE[product], design)[0]}


def step(check, symbol):
    return [line.value for line in check.working if line.symbol == symbol][-1]
