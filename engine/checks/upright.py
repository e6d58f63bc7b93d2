"""What a deck must take where it holds a header upright, so that the header's columns get no torque."""

from collections.abc import Iterable

from engine.loads import Loads, ultimate
from engine.model import Action, Design, Inputs, say


def require_deck(inputs: Inputs, design: Design, category: Action, torques: Iterable[Loads]) -> None:
    """Of several headers, the one that is twisted most counts."""
    moments = [t.combined(c.factors) for t in filter(any, torques) for c in ultimate(design, t, category)]
    if moments and not inputs.is_draft:
        text = (
            "The deck must be fixed to the header and its joists, and keep the header from tipping on its columns: "
            "it takes T = {t_d} kNm along the header"
        )
        inputs.require(say("header.require_deck", text, t_d=max(moments) / 1e6))
