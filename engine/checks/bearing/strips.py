"""How a slab's strips rest on their supports, and what presses through them there."""

from engine.analysis.flow import Spread, rounded
from engine.analysis.forces import Forces
from engine.analysis.slab.bands import BandSupport, SlabBand
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.spans import worst_metre
from engine.checks.bearing.pads import remark_on_stated_bearing
from engine.checks.findings import Findings
from engine.geometry import mm, united
from engine.loads import NO_LOAD, Bearing, Loads
from engine.model import keys
from engine.supports import Column, Prop, Slab, Wall, limits
from engine.supports.limits import SLIVER


def _length(support: BandSupport) -> float:
    """Of the modelled contact with walls and beams. A column's head is a pad."""
    crossings = [share.crossing for share in support.shares]
    if any(isinstance(crossing.prop, Column) for crossing in crossings):
        return 0.0
    return sum([b - a for a, b in united([(c.s - c.bearing / 2, c.s + c.bearing / 2) for c in crossings], 0.0)])


def bearing_at(support: BandSupport, above: dict[Prop, tuple[Loads, float]]) -> Bearing | None:
    if not (length := _length(support)):
        return None
    crossings = [share.crossing for share in support.shares]
    load, width = max([above[crossing.prop] for crossing in crossings])
    if width:
        # A slab that covers only part of the support takes only that part of the wall above.
        covered = min(length / min(width, max([2 * crossing.track.half for crossing in crossings])), 1.0)
        load, width = rounded(load, covered), width * covered
    return Bearing(mm(length), load, mm(width))


def _uppers(slab: Slab, prop: Prop, forces: Forces) -> list[Wall]:
    """The walls that stand on the slab over one of its supports. A column's foot is a pad."""
    uprights = forces.structure.uprights
    return [part for part in forces.received[prop] if isinstance(part, Wall) and slab in uprights[part].floors]


def pressing_through(slab: Slab, prop: Prop, forces: Forces) -> tuple[Loads, float]:
    """Their worst metre, and their least width."""
    if not (uppers := _uppers(slab, prop, forces)):
        return NO_LOAD, 0.0
    loads = [(load.along(prop.axis), upper.half) for upper in uppers for load in forces.received[prop][upper]]
    spreads = [Spread(a, b, f) if b - a > SLIVER else Spread(a - half, b + half, f) for (a, b, f), half in loads]
    return rounded(worst_metre(tuple(spreads), 0.0, prop.axis.length)), min([2 * upper.half for upper in uppers])


def _lacks_a_bearing(band: SlabBand) -> bool:
    """Where a notch keeps it from a support, the bands beside it carry it."""
    crossings = (share.crossing for support in band.supports for share in support.shares)
    return any(not c.bearing and not c.beyond and (c.s, c.s) not in band.pieces for c in crossings)


def remark_on_bearings(strips: SlabStrips, sound: list[SlabBand], props: list[Prop], found: Findings) -> None:
    forces = found.forces
    if not forces.structure.slabs[strips.slab].contacts:
        return
    loose = filter(_lacks_a_bearing, sound)
    if keys.bearing_length_mm not in strips.member.inputs and sum(b.width for b in loose) > limits.UNMODELLED_BEARING:
        text = "A support stops short of it, runs through it or lies against it: that bearing is not modelled."
        found.doubt("slab.bearing_not_modelled", text)
        found.note("slab.needs_a_ledger", "Model that bearing, or provide a ledger there and state bearing_length_mm.")
    if stated := strips.member.stated(keys.bearing_length_mm):
        remark_on_stated_bearing(stated, [_length(support) for band in sound for support in band.supports], found)
    found.held_by(props)
