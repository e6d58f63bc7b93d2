"""Reading the connector in a name."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from engine.products.connector import Connector
from engine.products.connector_table import TableConnector
from engine.products.product import Product
from mappings.recognition.words import Words, lexicon, plain

_SIZE = re.compile(r" ([5-9]\d|\d{3,4})\b(?! x\b)")
"""A number after a family's name, unless it begins a section."""


class _Names(NamedTuple):
    product: Connector
    own: Words
    by_maker: Words
    """Empty for a tabulated family, whose maker sells other connectors too."""
    sizes: Mapping[str, str]
    """The ids of a family's sizes, by their plain names."""
    any_size: Words
    makers: tuple[str, ...]
    """Those of the lexicon that make it."""


class ConnectorNames:
    def __init__(self, catalogue: Mapping[str, Product]) -> None:
        self._known = [_names_of(product) for product in catalogue.values() if isinstance(product, Connector)]
        self.phrases = [text for each in self._known for text in (*each.own.words, *each.by_maker.words, *each.sizes)]
        """All that may name one."""
        self._any = Words(self.phrases)

    def read(self, bare: str) -> tuple[tuple[str, ...], str]:
        """The connectors that a `plain` name may mean, and what else it names: a second one, or one that we lack."""
        ids, phrase, makers = self._first(bare) if self._any.find(bare) else ((), "", ())
        if phrase and (size := _SIZE.match(bare.partition(phrase)[2])) and self._has_sizes(ids[0]):
            return (), f"{ids[0].upper()} {size[1]}"
        if phrase and (second := self._first(bare.replace(phrase, "")))[1] and not self._is_alike(ids[0], second[0][0]):
            return ids, second[0][0]
        others = (name for name, words in lexicon().connector_makers.items() if name not in makers and words.find(bare))
        return ids, next(others, "")

    def _first(self, bare: str) -> tuple[tuple[str, ...], str, tuple[str, ...]]:
        """The connectors with the longest phrase in the name, else those whose maker is in it."""
        found = [(each.own.find(bare), each.product.id, each) for each in self._known]
        found += [(name, each.sizes[name], each) for each in self._known if (name := each.any_size.find(bare))]
        phrase = max(found, key=lambda entry: (entry[1] != entry[2].product.id, len(entry[0])), default=("",))[0]
        if phrase:
            named = {product_id: each for text, product_id, each in found if text == phrase}
        else:
            named = {each.product.id: each for each in self._known if each.by_maker.find(bare)}
        return tuple(named), phrase, tuple(maker for each in named.values() for maker in each.makers)

    def _has_sizes(self, product_id: str) -> bool:
        return any(each.sizes for each in self._known if each.product.id == product_id)

    def _is_alike(self, first: str, second: str) -> bool:
        """Whether the second is the first, or its family."""
        return first == second or any(first in k.sizes.values() for k in self._known if k.product.id == second)


def _names_of(product: Connector) -> _Names:
    sizes = {plain(size.name): size.id for size in product.sized() if size is not product}
    titles = " ; ".join(map(plain, (product.name, product.maker, *product.recognise, *product.recognise_maker)))
    makers = tuple(name for name, words in lexicon().connector_makers.items() if words.find(titles))
    is_family = isinstance(product, TableConnector)
    own = (*product.recognise, *([product.id] if len(plain(product.id)) > 2 else []))  # Plain, SAE is a mere "sa".
    by_maker = (*product.recognise_maker, *(() if is_family else (product.maker, product.eta.number)))
    return _Names(product, Words(own), Words(by_maker), sizes, Words(sizes), makers)
