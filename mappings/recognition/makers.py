"""Which panel product, maker and designation a name gives."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from engine.products.choice import GENERIC
from engine.products.designations import Designation, find_designation, leading_designation
from engine.products.panel import PanelProduct
from engine.products.product import Product
from mappings.recognition.words import Words, lexicon, plain

_LEAST_NAMED = 50.0
"""A smaller number after a brand is a ply's."""


class Named(NamedTuple):
    products: tuple[str, ...] = ()
    """The one that it names, or all of its maker's."""
    other_maker: str = ""
    """One outside the catalogue, or a second one."""
    is_for_clt: bool = False
    """Whether these words stand for CLT where no other material is named."""


class _Entry(NamedTuple):
    product: PanelProduct
    own: tuple[Words, Words]
    """Its phrases, and its id."""
    maker: Words


class PanelNames:
    """A user's product takes over the names of the second-hand one of ours whose maker it names."""

    def __init__(self, catalogue: Mapping[str, Product]) -> None:
        words = lexicon()
        self.products = {product.id: product for product in catalogue.values() if isinstance(product, PanelProduct)}
        entries = [_entry(p) for p in self.products.values() if p.id != GENERIC or p.is_own]
        ours = [entry for entry in entries if entry.product.second_hand and not entry.product.is_own]
        self._first_hand = [_with_names_of(ours, e) for e in entries if e.product.is_own or not e.product.second_hand]
        taken = {word for entry in self._first_hand for word in entry.maker.words}
        self._second_hand = [entry for entry in ours if taken.isdisjoint(entry.maker.words)]
        self._any_second_hand = Words(word for entry in self._second_hand for word in entry.maker.words)
        known = {word for entry in entries for word in entry.maker.words}
        others = (*words.brands.items(), *words.makers.items())
        self._others = [(name, maker) for name, maker in others if known.isdisjoint(maker.words)]
        self.brands = Words(word for brand in words.brands.values() for word in brand.words)
        self._after_brand = re.compile(rf"{self.brands.pattern}(?: [a-z]{{1,2}})? (?=\d)")
        phrases = (
            *known,
            *(w for _, maker in others for w in maker.words),
            *(w for e in entries for w in e.own[0].words),
        )
        self._unmistakable = Words(p for p in phrases if words.ordinary.remove(plain(p)).strip())
        ordinary, clt = words.ordinary.pattern, words.clt.pattern
        self._beside_clt = rf"{ordinary} {clt}|{clt} (?:(?:by|fran|von|van) )?{ordinary}"

    def is_ordinary(self, bare: str) -> bool:
        """Whether it holds a maker's name that is also an ordinary word, and is not part of a longer name."""
        ordinary = lexicon().ordinary
        return bool(ordinary.find(bare) and ordinary.find(self._unmistakable.remove(bare)))

    def means_the_maker(self, bare: str, designation: Designation | None, *, is_title: bool) -> bool:
        """Of such a word: never beside another maker, and in a title only next to CLT or a maker's designation."""
        words = lexicon()
        products, other, _ = self.read(words.ordinary.remove(bare))
        if products or other:
            return False
        if not is_title or re.search(self._beside_clt, bare):
            return True
        if designation is None or designation.across is None:
            return False
        code, word = plain(designation.text), words.ordinary.find(bare)
        return f"{word} {code}" in bare or f"{code} {word}" in bare

    def read(self, bare: str) -> Named:
        """The product with the longest phrase in the name, else those whose maker is in it."""
        other = next((name for name, maker in self._others if maker.find(bare)), "")
        lengths = {entry.product.id: max(len(words.find(bare)) for words in entry.own) for entry in self._first_hand}
        if longest := max(lengths.values(), default=0):
            first = tuple(product for product, length in lengths.items() if length == longest)
        else:
            first = tuple(entry.product.id for entry in self._first_hand if entry.maker.find(bare))
        found = self._second_hand if self._any_second_hand.find(bare) else ()
        second = [entry.product.id for entry in found if entry.maker.find(bare)]
        products = first or tuple(second[:1])
        return Named(products, next((each for each in second if each not in products), other), bool(first))

    def designation(self, text: str, bare: str) -> Designation | None:
        if (found := find_designation(text)) or not (brand := self._after_brand.search(bare)):
            return found
        found = leading_designation(bare[brand.end() :])
        return found if found and found.thickness >= _LEAST_NAMED else None


def _titles(product: Product) -> str:
    names = product.id, product.name, product.maker, *product.recognise, *product.recognise_maker, product.eta.number
    return " ; ".join(map(plain, names))


def _entry(product: PanelProduct) -> _Entry:
    """With the words of those of the lexicon's brands and makers that it brings into the catalogue."""
    words, titles = lexicon(), _titles(product)
    known = (maker for table in (words.brands, words.makers) for maker in table.values() if maker.find(titles))
    names = *product.recognise_maker, product.maker, product.eta.number, *(w for maker in known for w in maker.words)
    return _Entry(product, (Words(product.recognise), Words((product.id,))), Words(set(names)))


def _with_names_of(ours: list[_Entry], entry: _Entry) -> _Entry:
    replaced = [each for each in ours if entry.product.is_own and each.maker.find(_titles(entry.product))]
    return entry._replace(maker=Words({word for each in (entry, *replaced) for word in each.maker.words}))
