"""The limit of each rule of the load path, in mm and degrees. Two rules never share one because its value suits."""

from math import sin

from engine.geometry.tolerance import angle, at_least, ratio, up_to

# How loose a model may be
TOUCH = up_to(10)  # Faces this close bear on each other.
SLIVER = up_to(25)  # A load this narrow is a point load, and a contact this short is none.
PLAN_GAP = up_to(50)  # Between an edge or end and the face that it butts against.
LEVEL_GAP = up_to(100)  # Between a support's top and what rests on it.
FINISH_DEPTH = up_to(300)  # Between a slab's top and what stands or lies on its finishes.
FLOOR_DEPTH = up_to(600)  # Between a wall or column and the one that it stands on, through a floor.
GROUND_DEPTH = up_to(1000)  # What starts this close to the lowest wall or column stands on the ground.
GROUND_STEP = up_to(300)  # A foot that lies higher over the lowest is on another level.
BELOW_TIMBER = up_to(100)  # Concrete or masonry that starts further under all timber is taken as founded.
PLUMB = up_to(5)  # A wall whose top lies further to the side of its foot leans.
PARALLEL = sin(angle(10))
LEAST_HOLE = at_least(300)  # A smaller hole is no opening or void, and only takes from the net section.
FLATTEST_BRACE, STEEPEST_BRACE = sin(angle(55)), sin(angle(80))

# Slabs
METRE = 1000.0  # The width over which strips and walls are judged.
ACROSS = sin(angle(20))  # A support at no more than this to the span runs along it.
BRIDGED_GAP = up_to(1000)  # A slab bridges this much between the ends of two supports in a line.
SUPPORT_REACH = BRIDGED_GAP / 2
STUD_SPACING = up_to(1000)  # Three columns in a row, this close, are a stud wall.
TWIN_SUPPORTS = up_to(600)  # Supports this close along the span may be one.
LEAST_BACK_SPAN = at_least(300)  # A nearer support does not hold an overhang down.
WIDEST_HOLE = up_to(1500)  # Across the span. The strips beside a wider hole cannot be taken to carry it.
SCRAP_LENGTH = up_to(500)  # A piece of slab this short needs no supports of its own.
SCRAP_WIDTH, SCRAP_AREA = at_least(300), 0.25e6  # Nor does one that is under both of these.
UNMODELLED_BEARING = at_least(300)  # A bearing that the model lacks over this width is a doubt.
ATTRACTED_WIDTH = 500.0  # A wall along the span takes this much slab on each side.
LEAST_FOUNDATION = 500.0  # A wall this short on a ground slab has no foundation assumed under it.
BEDDED_SHARE = 0.8  # A slab that lies on another with more of its area does not span.
LEAST_FINISH = 1e6  # A smaller finish does not count in a large slab's build-up.
SPANS_UP_SLOPE = angle(5)
LONGER_SPAN = ratio(1.1)  # A stated span this many times the one found speaks of other supports.

# Floors and roofs
HEADROOM = up_to(2000)  # A room on a roof is higher, and a roof space is not.
LEAST_COVER = 1000.0  # A flat slab keeps snow off a floor if it lies higher above it.
ROOF_SLOPE = angle(1)  # A steeper slab is a roof.
RAFTER_SLOPE = angle(3)  # A steeper beam carries a roof.
PITCHED = angle(10)  # A steeper slab has no room on it, and covers whatever is under it.
OPEN_SHARE = 0.25  # A floor with more of its area open to the sky gets snow.
LEAST_ROOM = ratio(4e6)  # The area that counts as a terrace, or as a room on a roof.
WIDEST_ROOFLIGHT = 2000.0  # A narrower hole lets no snow in.
BARE_DECK = 1 / 3  # A build-up under this share of the ordinary one is a bare deck, or is not all there.
THINNEST_FRAMED = at_least(100)  # A thinner floor or roof of finishes has no joists within it.
LEAST_ROW = 4  # Fewer beams under it are purlins or main beams.
PURLIN_DROP = up_to(300)  # The beams that its unmodelled rafters reach lie this far under it.
ROW_SLOPE = angle(5)  # A level row of beams under a steeper one is not its own.
HEADER_WIDTH = up_to(200)  # It may end this far past the ends of its joists.

# Walls and columns
PARAPET = up_to(2000)  # A higher wall encloses a room, and is expected to carry something.
SLOT_HEIGHT = up_to(600)  # A lower cut along a whole wall is a floor's slot, and no opening.
LEAST_PIER = at_least(100)
FREE_LINTEL = up_to(500)  # A longer lintel with a free end is a cantilever.
RAISED_FOOT = at_least(300)  # A stretch of foot that lies this much higher, on nothing, is a door's head.
WALL_OVERHANG = up_to(500)  # A shorter stretch of wall needs nothing under it.
WALL_BRIDGES = up_to(1000)  # Any wall bridges this much of a gap in the line under it.
DEEP_BEAM_SPAN = up_to(1500)  # Over a longer gap it is checked as a beam.
DEEP_BEAM_BEARING = up_to(500)  # A wall that overhangs a single support this short tips over.
OFFSET_SPREAD = up_to(300)  # Load spreads this far sideways, at 45°, to a wall that is not right under it.
PIER_REACH = up_to(500)  # A wall's end hangs on another only this near to a pier.
EVENING_LENGTH = 1500.0  # Going down a storey evens load out over about this length.
BRACING_SLOPE = angle(3)  # A steeper slab that rests on a wall is no floor level.
BRACING_WIDTH = up_to(300)  # A floor that holds a wall sideways reaches this far past one of its faces.
BRACING_LEVEL = up_to(600)  # A floor this close to a level holds a wall at that level.
FLOOR_STEP = up_to(300)  # Floors this close in level hold a wall as one.
END_ZONE = 1000.0  # A floor this near to a wall's top or foot does not shorten its height.
LOWEST_STOREY = 2500.0  # A wall may pass two storey heights, of at least this, with no floor beside it.
INDOOR_REACH = 1000.0  # A wall with a floor or roof this far past both faces is an inside wall.

# Beams
ONE_SUPPORT = at_least(300)  # Supports that are closer along a beam are one.
LEAST_BED = up_to(500)  # A beam that lies along something for no more rests on a point.
BEAM_OVERHANG = up_to(500)  # An end this near to a support needs none of its own.
CONNECTOR_ZONE = up_to(100)  # A beam that lies along something is clear of it this near to a connector.
SPLICE_GAP = at_least(300)  # Ends that are closer, in line, are spliced.
SPLICED_OVERHANG = at_least(300)  # A beam that overhangs by less needs no splice to hold it.
CROSSING = up_to(500)  # Beams that meet further from all their ends pass through each other.
RIDGE_RISE = up_to(500)  # Beams that both rise more towards their splice are rafters at a ridge.
PAD_AREA, PAD_DROP = ratio(4e6), up_to(300)  # A ground beam stands on a slab this small, this far under it.
SLENDER = ratio(25)  # No one designs a beam whose span is more times its depth.
JOIST_SPACING = up_to(1500)  # Beams this close are joists.
JOINTED_DECK = up_to(1500)  # A deck with no longer spans is taken as jointed over its beams.
LEAST_SPACING = at_least(300)  # Closer beams are a pair, and no row.
FARTHEST_NEIGHBOUR = up_to(6000)  # A beam carries half the distance to a parallel one this far away.
NEIGHBOUR_STEP = up_to(150)  # The tops of two neighbours differ by no more.
LEAST_OVERLAP = up_to(100)  # Beams that lie side by side for less are no neighbours.
JOIST_REACH = up_to(100)  # A joist lies on each side of a header that it passes by more.
UNMATCHED_LENGTH = at_least(300)  # For this much of a beam with no joist beside it, a further neighbour is sought.
VOID_RATIO = ratio(4)  # With no deck, a gap this many times the spacing on a joist's other side is no floor.
DECK_PROBE = at_least(300)  # A deck or roof is looked for this far from a beam's centre line.
DECK_OVERHANG = up_to(1500)  # The last joist of a row carries this much deck beyond it.
LONGEST_BLOCKING = up_to(1500)  # A beam this short between two others is no joist.
DEEPEST_BATTEN, BATTEN_SPAN = up_to(80), up_to(1500)
USUAL_SPACING = 625.0  # The floor on a joist that has neither deck nor neighbour.

# Stated values, as a share of what the model shows
LIGHTER = 0.75  # A lesser load is a doubt.
SHORTER = 0.9  # So is a shorter length.
