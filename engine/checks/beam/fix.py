"""The fix for a beam: a larger section."""

from engine.results.assessment import Suggestion
from engine.sizing.sections import least_sizes
from engine.sizing.trial import Trial


def fix_beam(trial: Trial) -> Suggestion | None:
    """Depth is the cheaper timber, so the width grows only where a slender beam would result."""
    width, depth = trial.value("width_mm"), trial.value("depth_mm")
    changes = least_sizes(trial, {}, {"depth_mm": max(0, 5 * width - depth)})
    changes = changes or least_sizes(trial, {}, {"width_mm": 240, "depth_mm": 1000}, proportion=True)
    if not changes:
        return None
    size = f"{changes.get('width_mm', width):g} × {changes.get('depth_mm', depth):g} mm"
    return trial.suggestion(f"A section of {size} (now {width:g} × {depth:g})", changes)
