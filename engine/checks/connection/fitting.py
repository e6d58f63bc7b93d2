"""The sizes of a connector as it sits in a joint, whatever gives its capacity."""

from typing import NamedTuple

from engine.model import STRENGTH_CLASSES, Known, keys, value_of
from engine.model.inputs import BEFORE_THE_PRODUCT
from engine.products.connector import Connector, ConnectorProduct, Material
from engine.products.connector_table import TableConnector
from engine.products.product import Product

_COVER, _INSET = 10.0, 15.0
"""mm. The outermost fasteners of an unknown connector come no nearer to an edge than both together, or 5 d."""
_HARDWOODS = "oak", "beech", *(f"D{number}" for number in (18, 24, 27, 30, 35, 40, 45, 50, 55, 60, 65, 70))

ANY_MATERIAL = (
    Material(
        name="softwood",
        words=("timber", "solid timber", "wood", "KVH", "glued solid timber", "Duobalken", "Triobalken", "Duo", "Trio"),
        classes=tuple(name for name, timber in STRENGTH_CLASSES.items() if timber.family == "solid"),
        usual_class="C24",
    ),
    Material(
        name="glulam",
        words=("glued laminated timber", "BSH"),
        classes=tuple(name for name, timber in STRENGTH_CLASSES.items() if timber.is_glulam),
        usual_class="GL24h",
    ),
    Material(name="LVL", words=("laminated veneer lumber", "Kerto", "PSL", "LSL")),
    Material(name="CLT", words=("BSP", "XLAM", "cross-laminated timber")),
    Material(name="hardwood", words=_HARDWOODS),
    Material(name="no timber", words=("steel", "concrete", "masonry", "aluminium"), splits=False),
)
"""What a connector with a stated resistance may be fixed to."""


class Fitting(NamedTuple):
    length: float
    """Along the joist's depth."""
    width: float
    end_cover: float
    """The joist's timber above and below it."""
    inset: float
    """From its edge to its outermost fasteners."""
    header_cover: float = 0.0
    slot: float = 0.0
    arm: float = 0.0
    """From the header's face to where the joist's force acts."""
    balanced_within: float = 0.2
    is_hanger: bool = False


def arm_of(product: Product) -> float:
    return product.installation.eccentricity_mm if isinstance(product, TableConnector) else 0.0


def is_described(known: Known) -> bool:
    """Whether the stated keys are all that is known of the connector. An arm cancels a product that is no later."""
    named, arm = known.get(keys.product), known.get(keys.connector_arm_mm)
    is_another = arm is not None and arm.why != BEFORE_THE_PRODUCT
    return keys.fz_rk_kn in known and (named is None or named.is_assumed or is_another)


def fitting_of(product: Connector, known: Known) -> Fitting:
    if isinstance(product, ConnectorProduct):
        size, plates = product.size, product.installation
        fitting = Fitting(size.length_mm, size.width_mm, plates.end_cover_mm, plates.screw_inset_mm)
        return fitting._replace(balanced_within=plates.balanced_within)
    assert isinstance(product, TableConnector)
    row, rules = product.row, product.installation
    joist_width, is_hanger = value_of(known, keys.joist_width_mm) or row.least_joist_width_mm, rules.form == "hanger"
    length = row.height(joist_width)
    return Fitting(
        length,
        rules.width_mm + joist_width * is_hanger,
        0.0 if is_hanger else max((row.least_joist_depth_mm or 0) - length, 0.0) / 2,
        rules.screw_inset_mm,
        rules.header_cover_mm,
        rules.slot_mm,
        rules.eccentricity_mm,
        rules.balanced_within,
        is_hanger,
    )


def stated_fitting(known: Known, drop: float, on_column: bool) -> Fitting:
    """Unless its height is stated, it fills the height that the two members share."""
    width = max((value_of(known, keys.joist_width_mm) or 0.0) - 2 * _COVER, 1.0)
    if height := value_of(known, keys.connector_height_mm):
        return Fitting(height, width, 0.0, _INSET + _COVER)
    bottom = value_of(known, keys.joist_depth_mm) or 0.0
    if not on_column and (header_depth := value_of(known, keys.header_depth_mm)):
        bottom = min(bottom, header_depth - drop)
    return Fitting(max(bottom - max(-drop, 0.0) - 2 * _COVER, 1.0), width, _COVER, _INSET, _COVER)
