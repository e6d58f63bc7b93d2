"""The fix for a beam: a larger section."""

from engine.model import keys, say
from engine.results import Suggestion
from engine.sizing.trial import Trial, least_sizes


def fix_beam(trial: Trial) -> Suggestion | None:
    """Depth is the cheaper timber, so the width grows only where a slender beam would result."""
    width, depth = (trial.before.inputs[key].value for key in (keys.width_mm, keys.depth_mm))
    changes = least_sizes(trial, {}, {keys.depth_mm: max(0, 5 * width - depth)})
    changes = changes or least_sizes(trial, {}, {keys.width_mm: 240, keys.depth_mm: 1000}, proportion=True)
    if not changes:
        return None
    b, h = changes.get(keys.width_mm, width), changes.get(keys.depth_mm, depth)
    text = "A section of {b:g} × {h:g} mm (now {width:g} × {depth:g})"
    return trial.suggestion(say("beam.larger_section", text, b=b, h=h, width=width, depth=depth), changes)
