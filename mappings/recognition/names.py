"""Reading one name: its material, maker, product, strength class and layup."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from engine.errors import InputError
from engine.model.layup import Layup, Ply, parse_layup
from engine.model.timber import STRENGTH_CLASSES
from engine.products.designations import Code, Designation, find_code
from engine.products.product import Product
from mappings.recognition.connectors import ConnectorNames
from mappings.recognition.makers import PanelNames
from mappings.recognition.words import Material, Words, lexicon, plain

CLT = Material("CLT", "clt", 5.0)
UNKNOWN = Material("an unknown material", "unknown", 25.0)
"""As heavy as concrete, so that what carries it is on the safe side."""

_NEGATED = re.compile(r"\b(?:no|not|non|kein|keine|nicht|ohne|without|sans) (?:clt|bsp|x ?lam)\b")
_GLULAM_CLASS = re.compile(r"\b(?:gl|bsh(?: [a-z]+)?(?= \d\d [hc]\b)) (\d\d)(?: ([hc])s?)?\b")
_LVL_CLASS = re.compile(r"\blvl (\d\d) ([pc])\b")
_KERTO = re.compile(r"\bkerto (?:lvl )?([sqt])\b")
_KERTO_CLASSES = {"s": "LVL48P", "q": "LVL36C", "t": "LVL32P"}
_SOLID_CLASS = re.compile(r"\b([cd]) (\d\d)\b")
_CONCRETE_CLASS = re.compile(r"\bc (?:12 15|16 20|20 25|25 30|28 35|30 37|32 40|35 45|40 50|45 55|50 60)\b")
_PLY = r"[1-8][0-9](?:[.,][0-9])? ?[LTQ]?"
_LAYUP = re.compile(rf"(?<![0-9.,])({_PLY}(?: ?[-–/|+] ?{_PLY}){{2,24}})(?![0-9])", re.IGNORECASE)
_DIRECTED = re.compile(r"[0-9] ?[LTQ] ?[-–/|+] ?[0-9.,]+ ?[LTQ]", re.IGNORECASE)
_EQUAL_PLIES = re.compile(r"(?<![0-9.,x×])([3579]) ?[x×] ?([1-4][0-9])(?![0-9x×])")
_NUMBER = re.compile(r"[0-9]+")
_NUMBERED_WORDS = ("c", "d", "gl", "bsh", "eta", "s", "ss", "tl", "tt", "dl", "dq", "x")
_OF_GRADE = {"G": "glulam", "C": "timber", "D": "hardwood"}
_MODIFIERS = ("insulation", "fill")
"""What a compound may begin with and yet be concrete or masonry."""
_METALS = ("steel", "aluminium", "sheet metal")
"""Beside a finish they are a sheet or a stud, and do not fill its thickness."""
_THIN_PARTS = {"framing": ("timber",), "battens": ("timber",), "insulation": ("membrane", "plaster")}
"""Nor do these, beside each of those materials."""
_QUALIFIED = ("insulation", "screed", "gypsum board")
"""The word on either side of these only gives their kind or their use."""
_LISTED = re.compile(r"[+&/,;]")
_GENERIC_CLASS = re.compile(r"\bcl 24\b(?! \d)")
_ETA = re.compile(r"\beta (\d\d) (\d{4})\b")


class Reading(NamedTuple):
    """What one name says. Whatever it does not say is empty."""

    text: str
    says_clt: bool = False
    material: Material | None = None
    """The other material that it names, if any."""
    clt_first: bool = False
    """Whether CLT comes before that material, as in "CLT with lining" and not in "Lining on CLT"."""
    products: tuple[str, ...] = ()
    """Catalogue panels: the one that it names, or all of its maker's."""
    connectors: tuple[str, ...] = ()
    other_maker: str = ""
    other_connector: str = ""
    grade: str = ""
    """A strength class, also one that our tables lack; "GL24" where the last letter is missing."""
    layup: Layup | None = None
    ply_count: int | None = None
    thickness: float | None = None
    along: bool | None = None
    """The direction that a ply of this name has."""
    by_maker: bool = False
    """Whether it says CLT only through a maker or product, which a beam beside the panels may be named after."""
    designation: Designation | None = None
    is_generic: bool = False
    """Whether it names the class of generic CLT."""
    code: Code = Code()
    is_directed: bool = False
    """Whether its layup marks the plies as L and T."""
    by_ordinary_word: bool = False
    """Whether the maker is read from a word of a title that may mean something else."""
    heaviest: float = 0.0
    """kN/m³ of the heaviest material that it names beside a finish or framing."""

    @property
    def weighed(self) -> Material | None:
        """Its material, as heavy as the heaviest that it names."""
        return self.material and self.material._replace(weight_kn_m3=max(self.material.weight_kn_m3, self.heaviest))


class NameReader:
    """Reads names against the lexicon and a catalogue, each name once."""

    def __init__(self, catalogue: Mapping[str, Product]) -> None:
        words = lexicon()
        self.panels = PanelNames(catalogue)
        self._connectors = ConnectorNames(catalogue)
        self._count = re.compile(rf"\b([3579]) {words.plies['count'].pattern}")
        self._thickness = re.compile(rf"{words.clt.pattern} (\d{{2,3}})\b(?! \d\d \d\d\b)")
        phrases = [text for p in catalogue.values() for text in (p.id, *p.recognise, *p.recognise_maker)]
        phrases += self._connectors.phrases
        beside_numbers = (word for text in filter(_NUMBER.search, phrases) for word in plain(text).split())
        self._numbered = Words({*_NUMBERED_WORDS, *filter(str.isalpha, beside_numbers)})
        self.read = cache(partial(self._read, is_title=False))
        self.read_title = cache(self._read_title)
        self._numbers_matter = cache(self._may_number)

    def without_serials(self, name: str) -> str:
        """Joist 1.02 and Joist 1.03 as one name, unless their numbers may be a grade, size or layup."""
        pattern = _NUMBER.sub("#", name)
        return name if self._numbers_matter(pattern) or ("#" in pattern and _LAYUP.search(name)) else pattern

    def _may_number(self, pattern: str) -> bool:
        bare = plain(pattern.replace("#", "0"))
        return bool(
            self._numbered.find(bare)
            or self._count.search(bare.replace("0", "5"))
            or self.read(pattern).says_clt
            or "×" in pattern
        )

    def _read_title(self, text: str) -> Reading:
        """Of an element or its type, where "södra" is more often the south than the maker."""
        return self._read(text, is_title=True) if lexicon().ordinary.find(plain(text)) else self.read(text)

    def _read(self, text: str, *, is_title: bool) -> Reading:
        words, bare = lexicon(), _NEGATED.sub("", plain(text))
        designation, is_generic = self.panels.designation(text, bare), bool(_GENERIC_CLASS.search(bare))
        is_ordinary = self.panels.is_ordinary(bare)
        if is_ordinary and not self.panels.means_the_maker(bare, designation, is_title=is_title):
            bare, is_ordinary = words.ordinary.remove(bare), False
        products, maker, is_for_clt = self.panels.read(bare)
        connectors, other_connector = self._connectors.read(bare)
        if not products and not connectors and (eta := _ETA.search(bare)):
            maker = maker or f"ETA-{eta[1]}/{eta[2]}"
        rest = words.clt.remove(bare)
        grade = _grade(bare)
        material = _material(rest, grade)
        # A maker's name alone means CLT, unless it stands beside another of that maker's goods.
        is_for_clt = is_for_clt or bool((products or maker) and designation)
        by_maker = is_for_clt and (material is None or material.name == "timber")
        by_word = bool(words.clt.find(bare) or self.panels.brands.find(bare) or is_generic)
        count, thickness = self._count.search(bare), self._thickness.search(bare)
        named = float(thickness[1]) if thickness and 50 <= int(thickness[1]) <= 500 else None
        odd_count = designation.plies if designation and (designation.plies or 0) % 2 else None
        along, across = (bool(words.plies[direction].find(rest)) for direction in ("along", "across"))
        return Reading(
            text=text,
            says_clt=by_word or by_maker,
            by_maker=by_maker and not by_word,
            material=material,
            heaviest=_heaviest_beside(material, text) if material else 0.0,
            clt_first=material is not None and self._clt_before(material, bare),
            products=products,
            connectors=connectors,
            other_maker=maker,
            other_connector=other_connector,
            grade=grade,
            layup=_layup(text[:1000]),
            ply_count=int(count[1]) if count else odd_count,
            thickness=designation.thickness if designation else named,
            designation=designation,
            is_generic=is_generic,
            code=find_code(text),
            is_directed=bool(_DIRECTED.search(text[:1000])),
            by_ordinary_word=is_title and is_ordinary,
            along=along if along != across else None,
        )

    def _clt_before(self, material: Material, bare: str) -> bool:
        words = lexicon()
        if material.substance == "timber" or not (other := words.materials[material].find(words.clt.remove(bare))):
            return False
        head = bare.partition(other)[0]
        products, _, is_for_clt = self.panels.read(head)
        return bool(words.clt.find(head) or self.panels.brands.find(head)) or (is_for_clt and len(products) == 1)


def agreed(named: Sequence[tuple[str, ...]], other: str) -> tuple[tuple[str, ...], str]:
    """The catalogue products that all names allow; or else none, and what they name, which no product is."""
    if not named:
        return (), other
    common = tuple(product for product in named[0] if all(product in products for products in named))
    if common and not other:
        return common, ""
    return (), " or ".join(dict.fromkeys(filter(None, (*(products[0] for products in named), other))))


def _material(bare: str, grade: str) -> Material | None:
    materials = lexicon().materials
    found = _first_material(bare)
    if found is not None and found.name == "air":
        own = re.sub(rf"{lexicon().places.pattern}.*", "", bare)
        solids = (each for each, words in materials.items() if each.name not in ("air", *_METALS) and words.find(own))
        found = next(solids, found)
    if found is not None and found.substance == "finish":
        found = _head(bare, found) or found
    if found is not None and found.name != "timber":
        return found
    implied = "concrete" if _CONCRETE_CLASS.search(bare) else _OF_GRADE.get(grade[:1])
    if implied == "hardwood" and bare != plain(grade):  # Beside other words, D30 may be a diameter.
        return found
    return next((material for material in materials if material.name == implied), found)


def _heaviest_beside(material: Material, text: str) -> float:
    """As the brick in "Brick cladding". In "Stone wool" and "Insulation under screed" there is no second material."""
    if material.substance != "finish" and material.name != "framing":
        return 0.0
    words = lexicon()
    own = words.materials[material].pattern
    if material.name in _QUALIFIED:
        own = rf"\b(?:\w+ )?\w*{own}(?: \w+)?"
    parts = (re.sub(rf"{words.places.pattern}.*", "", words.clt.remove(plain(part))) for part in _LISTED.split(text))
    others = (_first_material(word) for part in parts for word in re.sub(own, "", part).split())
    own_parts = (*_METALS, *_THIN_PARTS.get(material.name, ()))
    found = [each for each in others if each and each.name not in own_parts]
    if material.name == "insulation":  # Between dashes, as in "Brick - Insulation - Block", a wall lists its leaves.
        leaves = (_first_material(plain(part)) for part in text.split("-"))
        found += [each for each in leaves if each and each.substance in ("concrete", "masonry")]
    return max((each.weight_kn_m3 for each in found), default=0.0)


def _first_material(bare: str) -> Material | None:
    return next((material for material, words in lexicon().materials.items() if words.find(bare)), None)


def _head(bare: str, finish: Material) -> Material | None:
    """The structure that a finish's word only describes, as in "insulated concrete" and "Luchtbelbeton"."""
    words = lexicon()
    if words.adjectives.find(bare):
        noun = _first_material(words.adjectives.remove(bare))
        return noun if noun and noun.substance in ("concrete", "masonry") else None
    compound = words.materials[finish].find(bare) if finish.name in _MODIFIERS else ""
    heavy = (material for material in words.materials if material.name in ("concrete", "masonry"))
    return next((material for material in heavy if words.materials[material].find(compound)), None)


def _grade(bare: str) -> str:
    if lvl := _LVL_CLASS.search(bare):
        return f"LVL{lvl[1]}{lvl[2].upper()}"
    if kerto := _KERTO.search(bare):
        return _KERTO_CLASSES[kerto[1]]
    if glulam := _GLULAM_CLASS.search(bare):
        return f"GL{glulam[1]}{glulam[2] or ''}"
    grades = [f"{letter.upper()}{number}" for letter, number in _SOLID_CLASS.findall(_CONCRETE_CLASS.sub("", bare))]
    hardwoods = {f"D{number}" for number in (18, 24, 27, 30, 35, 40, 45, 50, 55, 60, 65, 70)}
    return min((grade for grade in grades if grade in STRENGTH_CLASSES or grade in hardwoods), default="")


def _layup(text: str) -> Layup | None:
    if listed := _LAYUP.search(text):
        for candidate in (listed[1], listed[1].rstrip("LTQltq ")):
            try:
                return parse_layup(candidate.upper().replace("Q", "T"))
            except InputError:
                continue
    if equal := _EQUAL_PLIES.search(text):
        return Layup(tuple(Ply(float(equal[2]), index % 2 == 0) for index in range(int(equal[1]))))
    return None
