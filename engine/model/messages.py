"""What the engine says to people. A message has a stable code, and its English stands where it is raised."""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from engine.model.keys import Key

_SERIES = ""
"""The code of several messages in a row. Their template is what stands between them."""
_MOST_LETTERS = 50
"""Of the words that differ among messages, if their common one is to name them all."""


class Message(str):
    """English text that keeps its code, template and arguments, so that it can be grouped and worded anew."""

    __slots__ = ("arguments", "code", "template")
    code: str
    template: str
    arguments: Mapping[str, Any]

    def worded(self, templates: Mapping[str, str]) -> str:
        """The same message from other templates, which are given by code. It keeps its own where they have none."""
        arguments = {name: a.worded(templates) if isinstance(a, Message) else a for name, a in self.arguments.items()}
        return _filled(self.code, templates.get(self.code, self.template), arguments)

    @property
    def cause(self) -> tuple[str, ...]:
        """The codes of what it says and the keys that it asks for, whatever its figures, names and words."""
        found = [self.code] if self.code else []
        for argument in self.arguments.values():
            if isinstance(argument, Key):
                found.append(argument)
            elif isinstance(argument, Message) and _SERIES in (self.code, argument.code):
                found += argument.cause
        return tuple(found)

    @property
    def wording(self) -> tuple[str, ...]:
        """Its templates and keys. Messages that share them differ only in figures and names."""
        found = [self.template]
        for argument in self.arguments.values():
            if isinstance(argument, Key):
                found.append(argument)
            elif isinstance(argument, Message) and not (argument.code == _SERIES and argument.is_names):
                found += argument.wording
        return tuple(found)

    @property
    def is_names(self) -> bool:
        return not any(isinstance(argument, Message | Key) for argument in self.arguments.values())


@lru_cache(maxsize=16384, typed=True)
def say(code: str, template: str, /, **arguments: Any) -> Message:
    """Fill a template as `str.format` does. A float without a format of its own is given as a `figure`."""
    return _message(code, template, arguments)


def _message(code: str, template: str, arguments: Mapping[str, Any]) -> Message:
    message = Message(_filled(code, template, arguments))
    message.code, message.template, message.arguments = code, template, arguments
    return message


def joined(parts: Iterable[Message | None], between: str = "; ") -> Message:
    """Several messages as one, without the empty ones. Those that a semicolon joins lose their full stops."""
    return listed(filter(None, parts), between)


def listed(names: Iterable[str], between: str = ", ") -> Message:
    """Keys, or names that no language changes."""
    return say(_SERIES, between, **{str(place): name for place, name in enumerate(names)})


def common(messages: Iterable[Message]) -> Message:
    """What is true of them all. Figures that differ become a range, and other words a short list or a gap."""
    first, *others = distinct = list(dict.fromkeys(messages))
    if not others:
        return first
    if any((m.template, m.arguments.keys()) != (first.template, first.arguments.keys()) for m in others):
        return _either(distinct)
    arguments = {name: _common([message.arguments[name] for message in distinct]) for name in first.arguments}
    return _message(first.code, first.template, arguments)


def _common(values: list[Any]) -> Any:
    if all(value == values[0] for value in values):
        return values[0]
    if all(isinstance(value, Message) for value in values):
        return common(values)
    if all(isinstance(value, int | float) for value in values):
        return _Range(min(values), max(values))
    return _either(list(dict.fromkeys(map(str, values))))


def _either(texts: list[str] | list[Message]) -> Message:
    return listed(texts, " or ") if all(texts) and sum(map(len, texts)) <= _MOST_LETTERS else verbatim("…")


class _Range(NamedTuple):
    least: float
    most: float

    def __format__(self, spec: str) -> str:
        least, most = (format(_Figure(end) if isinstance(end, float) else end, spec) for end in self)
        return least if least == most else say("range", "{least} to {most}", least=least, most=most)


def verbatim(text: str) -> Message:
    """Words from a model or a product file."""
    return say("verbatim", "{text}", text=text)


def figure(value: float) -> str:
    """A number to four significant digits, with an exponent only when it is very large or small."""
    if not math.isfinite(value) or value == 0 or not 1e-3 <= abs(value) < 1e6:
        return f"{value:.4g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


class _Figure(float):
    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else figure(float(self))


def _filled(code: str, template: str, arguments: Mapping[str, Any]) -> str:
    if code == _SERIES:
        return template.join([part.rstrip(".") if template == "; " else part for part in arguments.values()])
    return template.format_map({name: _Figure(a) if isinstance(a, float) else a for name, a in arguments.items()})


SILENT = listed(())
"""The message that says nothing, and is false."""
