"""Lines, outlines and nearness in space, with no meaning for the structure."""

from engine.geometry.elevation import Edge, Elevation, Opening, Slice
from engine.geometry.nearby import Space, near_pairs
from engine.geometry.plan import Axis, Outline, Point, rings_of, scan
from engine.geometry.ranges import Range, clamp, cuts_at, gaps_between, united, where_between, where_positive, widened
from engine.geometry.tolerance import LEAST_FORCE, NOISE, angle, mm, place, ratio, significant, steadied, up_to
