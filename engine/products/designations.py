"""Makers' names for their layups, in the ways that people write them: "160 L5s", "KLH5/140TL", "L-120/5s"."""

import re
from functools import lru_cache
from typing import NamedTuple

_GAP = r"[\s_/-]*"
_THICKNESS = r"(?<!\d)(?<!\d[.,])(?P<thickness>0?[4-9]\d|[1-4]\d\d|500)(?![.,]?\d)(?: ?mm)?"
_PLIES = r"(?<!\d)(?<!\d[.,])0?(?P<plies>[3-9]|11)"
_LAYERS = rf"{_PLIES}-?(?P<doubled>ss|s-?2(?!\.?\w)|(?<=[lc]\d)d|s)"
_WAY = rf"(?:(?<![a-z])(?P<way>[lc]){_GAP})?"
_COVERS = rf"{_GAP}(?:\d{_GAP})?(?P<covers>[td]l|tt|dq)"
_END = r"(?![a-z])"
_FORMS = (
    rf"(?<![a-z])(?P<way>ll|l|l\(t\))-?{_THICKNESS}{_GAP}{_LAYERS}{_END}",  # L-120/5s
    rf"{_THICKNESS}{_GAP}{_WAY}{_LAYERS}(?:{_COVERS})?{_END}",  # 160 L5s, CL080L3S, 140 5s TL, 160-5s
    rf"{_THICKNESS}{_COVERS}{_GAP}{_LAYERS}{_END}",  # 140 TL 5s
    rf"{_WAY}{_LAYERS}{_GAP}{_THICKNESS}(?:{_COVERS}{_END})?",  # L5s 160, 5s 140 DL
    rf"{_LAYERS}{_COVERS}{_GAP}{_THICKNESS}",  # 5s TL 140
    rf"{_PLIES}{_GAP}{_THICKNESS}{_COVERS}{_END}",  # KLH5/140TL
)
_PLAIN = rf"{_THICKNESS}(?:{_GAP}{_PLIES}{_GAP}l{_END})?(?:{_GAP}type?{_GAP}(?P<variant>\d))?(?:{_COVERS}{_END})?"
"""Leno's 190, 90 4-L and 130 Typ 2. Only a brand before it makes such a number a designation."""
_FIRE_RATING = re.compile(r"(?<![a-z])(?:r|re|rei|ei|f)[ -]?(?:60|90|120|180)(?!\d)")
_HYPHENED = re.compile(r"\d{2,3}-\ds")
"""As Martinsons writes it."""
_LOOSE_LAYERS = re.compile(rf"(?<![a-z0-9])(?P<way>[lc])?(?!\d+-){_LAYERS}(?:{_END}|(?=[td]l|tt|dq))")
_LOOSE_COVERS = re.compile(r"(?:(?<![a-z])|(?<=\ds)|(?<=\dss)|(?<=klh))(?:[td]l|tt|dq)(?![a-z])")
_ACROSS = ("c", "tt", "dq", "l(t)")
_BRAND = re.compile(r"^[^\W\d]+(?: [^\W\d]+)* ")
_LISTS_PLIES = re.compile(r"\d\d ?[LT]? ?[-–—/|+] ?\d\d ?[LT]?(?: ?[-–—/|+]|$)", re.IGNORECASE)
_HAS_A_CODE = re.compile(r"\d-?[sd]|[td]l|tt|dq")


class Designation(NamedTuple):
    """What a name says of a layup. None is what it leaves open."""

    text: str
    thickness: float
    plies: int | None
    across: bool | None
    """Whether the cover layers run across the panel's length."""
    doubled: bool | None
    """Whether each cover layer is two plies."""
    variant: int

    def spells(self, listed: "Designation") -> bool:
        """Whether it is a maker's designation, written in any way. KLH5/140TL leaves out the s of 140 5s TL."""
        return (
            self._replace(text=listed.text, doubled=listed.doubled if self.doubled is None else self.doubled) == listed
        )

    @property
    def is_a_makers(self) -> bool:
        """Whether it says more than anyone would write of a panel, as "160 5s"."""
        says_more = self.across is not None or self.doubled or _HYPHENED.fullmatch(self.text)
        return self.plies is not None and bool(says_more)


class Code(NamedTuple):
    """The parts of a designation that a name gives apart from a thickness, as "C5s" and "TT"."""

    plies: int | None = None
    across: bool | None = None
    doubled: bool | None = None

    def at(self, thickness: float) -> Designation | None:
        """The designation of a panel of this thickness."""
        size, covers = f"{thickness:.0f}", {True: "TT", False: "TL", None: ""}[self.across]
        if self.plies and self.doubled is not None:
            return parse_designation(f"{size} {self.plies}{'ss' if self.doubled else 's'} {covers}".strip())
        return parse_designation(f"{self.plies}/{size}{covers}" if self.plies else f"{size} {covers}")


def find_code(name: str) -> Code:
    text = name[:1000].lower()
    if not _HAS_A_CODE.search(text):
        return Code()
    layers, covers = _LOOSE_LAYERS.search(text), _LOOSE_COVERS.search(text)
    way = covers[0] if covers else layers and layers["way"]
    across = way in _ACROSS if way else None
    return Code(int(layers["plies"]), across, layers["doubled"] != "s") if layers else Code(across=across)


@lru_cache(maxsize=4096)
def find_designation(name: str) -> Designation | None:
    """One that gives the number of plies, anywhere in a name."""
    text = _FIRE_RATING.sub(";", name[:1000].lower())
    if not _HAS_A_CODE.search(text):
        return None
    return next((_read(found) for form in _FORMS if (found := re.search(form, text))), None)


def leading_designation(words: str) -> Designation | None:
    """One that may be a thickness alone, at the start of the words that follow a brand."""
    return _read(found) if (found := re.match(_PLAIN, words.lower())) else None


@lru_cache(maxsize=4096)
def parse_designation(text: str) -> Designation | None:
    return find_designation(text) or leading_designation(text)


def in_place_of_layup(text: str) -> Designation | None:
    """What a user may state instead of plies: "160 L5s", "KLH5/140TL", "Leno 190" or "150 Typ 1", but not "160"."""
    if not any(map(str.isalpha, text)) or _LISTS_PLIES.search(text):
        return None
    rest = _BRAND.sub("", text.strip().lower())
    return find_designation(text) or (leading_designation(rest) if re.fullmatch(_PLAIN, rest) else None)


def _read(found: re.Match[str]) -> Designation:
    parts = found.groupdict()
    way, layers, plies = parts.get("way") or parts.get("covers"), parts.get("doubled"), parts.get("plies")
    return Designation(
        text=found[0],
        thickness=float(parts["thickness"]),
        plies=int(plies) if plies else None,
        across=way in _ACROSS if way else None,
        doubled=layers != "s" or way == "ll" if layers else None,
        variant=int(parts.get("variant") or 0),
    )
