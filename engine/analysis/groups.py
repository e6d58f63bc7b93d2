"""Ways to put things in groups: by a key, by what they touch, and by what holds them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

K = TypeVar("K")
T = TypeVar("T")


def grouped(pairs: Iterable[tuple[K, T]]) -> defaultdict[K, list[T]]:
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def linked(items: Sequence[T], pairs: Iterable[tuple[int, int]]) -> list[list[T]]:
    """The groups that are formed when pairs of items, given by their index, are joined."""
    groups = [[index] for index in range(len(items))]
    for i, j in pairs:
        if groups[i] is not groups[j]:
            small, large = sorted((groups[i], groups[j]), key=len)
            large += small
            for index in small:
                groups[index] = large
    return [[items[index] for index in group] for first, group in enumerate(groups) if group[0] == first]


def from_the_top(parts: Sequence[T], holders: Mapping[T, Sequence[T]]) -> list[list[T]]:
    """Each part before those that hold it, and those that hold each other together (Kosaraju's two passes)."""
    above, seen = grouped((holder, part) for part in parts for holder in holders[part]), set[T]()
    finished = [part for root in parts if root not in seen for part in _depth_first(root, holders, seen)]
    seen.clear()
    return [list(_depth_first(root, above, seen)) for root in reversed(finished) if root not in seen]


def _depth_first(root: T, onward: Mapping[T, Sequence[T]], seen: set[T]) -> Iterator[T]:
    """The parts not yet seen that a root leads to, each after all that it leads to itself."""
    stack = [(root, iter(onward[root]))]
    seen.add(root)
    while stack:
        for part in stack[-1][1]:
            if part not in seen:
                seen.add(part)
                stack.append((part, iter(onward[part])))
                break
        else:
            yield stack.pop()[0]
