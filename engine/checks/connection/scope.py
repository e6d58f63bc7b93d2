"""Whether a joint lies within its connector's assessment."""

from collections.abc import Iterator, Sequence
from math import inf

from engine.checks.connection.assembly import Assembly, Stock
from engine.model import Input, Inputs, Message, ask_for, joined, keys, listed, say, verbatim
from engine.products.connector import OWN_RULE, Connector, ConnectorProduct
from engine.products.connector_table import TableConnector
from engine.results import Check, Sheet, formula

_SLACK = 0.05
"""mm. A size measured in a model is never exact."""
_WIDE, _DEEP = say("connection.wide", "wide"), say("connection.deep", "deep")
_AS_STATED = say(
    "connection.as_resistance",
    "The connector must have the stated resistance in this joint: "
    "for its timber, its members' sizes, its angle and its service class",
)
_LeastSize = tuple[keys.Key[float], Message, Message, float, str]
"""The key of a size, the part that has it, the way in which it is measured, its least value, and its origin."""


@formula("b_J_min", "mm")
def least_joist_width(b: float, c_side: float) -> float:
    """The connector's width b, and the cover of timber on each side of it."""
    return b + 2 * c_side


@formula("h_J_min", "mm")
def least_joist_depth(ell: float, c_end: float) -> float:
    """The connector's length ℓ, and the cover of timber above and below it."""
    return ell + 2 * c_end


@formula("B_H_min", "mm")
def least_two_sided_width(l_screw: float, n: float, d: float) -> float:
    """A header with joists on both sides is wider than the screws are long, by n of their diameters d."""
    return l_screw + n * d


def check_scope(assembly: Assembly, sheet: Sheet) -> Check:
    members, product = assembly.members(sheet.inputs), assembly.product
    if product is None:
        return _of_a_stated_connector(assembly, sheet, members)
    if sheet.inputs.peek(keys.fz_rk_kn):
        sheet.inputs.require(_AS_STATED)
    screw = sheet.inputs.get(keys.screw_length_mm, Input(product.screws.shortest_mm, "product"))
    breaches = [*_use_breaches(product, assembly, screw), *_hanger_breaches(sheet.inputs, product, assembly)]
    breaches += [breach for member in members for breach in _material_breaches(product, assembly, member)]
    unknown, missing = [member.query for member in members if member.query], []
    for key, part, way, least, clause in _least_sizes(sheet, product, assembly, members, screw):
        size = sheet.inputs.get(key)
        if size is None:
            missing.append(key)
        elif size < least - _SLACK:
            text = "the {part} is {size} mm {way}, under the {least} mm required ({clause})"
            sizes = {"size": float(size), "least": float(least)}
            breaches.append(say("connection.too_small", text, part=part, way=way, clause=clause, **sizes))
    clause = product.origin(product.installation, "header_cover_mm")
    breaches = breaches or list(_fit_breaches(sheet.inputs, assembly, members[1], clause))
    if not breaches and not sheet.inputs.peek(keys.screw_length_mm):
        _require_screws(sheet.inputs, product, assembly)
    if missing:
        unknown.append(ask_for(*missing))
    special = (f"{m.material.name}: {m.material.condition}" for m in members if m.material and m.material.condition)
    if conditions := "; ".join((*product.installation.conditions, *special)):  # in the product file's words
        text = "Verify on the drawings and on site ({eta}): {conditions}."
        origin = product.origin(product.installation, "conditions") if product.second_hand else product.eta.number
        sheet.inputs.note(say("connection.conditions", text, eta=origin, conditions=conditions))
    return sheet.incomplete(joined(unknown)) if unknown and not breaches else sheet.yes_or_no(breaches)


def _of_a_stated_connector(assembly: Assembly, sheet: Sheet, members: Sequence[Stock]) -> Check:
    sheet.inputs.require(_AS_STATED)
    if unknown := [member.query for member in members if member.query]:
        return sheet.incomplete(joined(unknown))
    if not sheet.inputs.get(keys.connector_height_mm):
        return sheet.yes_or_no([])
    return sheet.yes_or_no(list(_fit_breaches(sheet.inputs, assembly, members[1], keys.connector_height_mm)))


def _require_screws(inputs: Inputs, product: Connector, assembly: Assembly) -> None:
    """No capacity depends on their length, so all that is left to choose is screws that fit the header."""
    screws, rules = product.screws, product.installation
    clear = rules.two_sided_diameters * screws.diameter_mm if assembly.two_sided else 0.0
    if (width := inputs.get(keys.header_width_mm)) and width - clear < (screws.longest_mm or 0) - _SLACK:
        text = "The screws in the header must be no longer than {length:g} mm"
        inputs.require(say("connection.longest_screws", text, length=width - clear))


def _use_breaches(product: Connector, assembly: Assembly, screw: float) -> Iterator[Message]:
    cite, service_class = product.cite, assembly.design.service_class
    use, screws, rules = product.use, product.screws, product.installation
    if service_class not in use.service_classes:
        text = "service class {given} is outside classes {allowed} ({clause})"
        allowed = listed(map(str, use.service_classes), " and ")
        yield say("connection.service_class", text, given=service_class, allowed=allowed, clause=cite(use.clause))
    low, high = screws.shortest_mm, screws.longest_mm
    if high is None and screw < low:
        text = "screws of {length} mm are shorter than the {low} mm required ({clause})"
        yield say("connection.short_screws", text, length=float(screw), low=low, clause=cite(screws.clause))
    elif high and not low <= screw <= high:
        text = "screws of {length} mm are outside {low} to {high} mm ({clause})"
        yield say("connection.screws", text, length=float(screw), low=low, high=high, clause=cite(screws.clause))
    if assembly.system and (skew := assembly.system.skew_deg) > rules.skew_deg:
        text = "the joint is {skew:.1f}° from square, over the {limit}° that count as square ({clause})"
        yield say("connection.skew", text, skew=skew, limit=rules.skew_deg, clause=product.origin(rules, "skew_deg"))


def _hanger_breaches(inputs: Inputs, product: Connector, assembly: Assembly) -> Iterator[Message]:
    """A joist can be too large for a connector too."""
    if not isinstance(product, TableConnector):
        return
    widest, share, length = (
        product.row.greatest_joist_width_mm,
        product.installation.least_share,
        assembly.fitting.length,
    )
    clause = product.cite(product.installation.clause)
    if widest and (width := inputs.get(keys.joist_width_mm) or 0) > widest + _SLACK:
        text = "the joist is {size} mm wide, over the {most} mm allowed ({clause})"
        yield say("connection.too_wide", text, size=float(width), most=widest, clause=clause)
    elif share and length < share * (depth := inputs.get(keys.joist_depth_mm) or 0) - _SLACK:
        text = "the connector is {length} mm deep, under {share:.0%} of the joist's {depth} mm ({clause})"
        yield say("connection.too_shallow", text, length=length, share=share, depth=float(depth), clause=clause)


def _material_breaches(product: Connector, assembly: Assembly, member: Stock) -> Iterator[Message]:
    use, density, part = product.use, product.density, member.name
    if member.recognised and not (member.material and member.part in member.material.parts):
        allowed = listed(material.name for material in use.materials if member.part in material.parts)
        text = "a {part} of {material} is not covered, only {allowed} ({clause})"
        clause = product.origin(use, "materials")
        yield say("connection.not_covered", text, part=part, material=member.text, allowed=allowed, clause=clause)
    if member.material and (given := assembly.design.service_class) not in member.material.service_classes:
        text = "a {part} of {material} is not covered in service class {given} ({clause})"
        clause = product.cite(use.clause)
        yield say("connection.too_wet", text, part=part, material=member.text, given=given, clause=clause)
    if member.rho_k is not None and member.rho_k < (least := density.least_kg_m3):
        text = "the {part}'s density of {rho_k} kg/m³ is under the {least} kg/m³ required ({clause})"
        clause = product.origin(density, "least_kg_m3")
        yield say("connection.too_light", text, part=part, rho_k=float(member.rho_k), least=least, clause=clause)


def _least_sizes(
    sheet: Sheet, product: Connector, assembly: Assembly, members: Sequence[Stock], screw: float
) -> Iterator[_LeastSize]:
    size, rules, (joist, carrier) = assembly.fitting, product.installation, members
    clause = product.cite(rules.clause)
    if isinstance(product, ConnectorProduct):
        least = sheet.calc(least_joist_width, size.width, product.installation.side_cover_mm, clause=clause)
        yield keys.joist_width_mm, joist.name, _WIDE, least, clause
    elif isinstance(product, TableConnector):
        least = sheet.take("b_J_min", product.row.least_joist_width_mm, "mm", verbatim(product.name), clause)
        yield keys.joist_width_mm, joist.name, _WIDE, least, clause
    least = sheet.calc(least_joist_depth, size.length, size.end_cover, clause=clause)
    yield keys.joist_depth_mm, joist.name, _DEEP, least, clause
    if assembly.two_sided:
        clause = product.origin(rules, "two_sided_diameters")
        diameter = product.screws.diameter_mm
        least = sheet.calc(least_two_sided_width, screw, rules.two_sided_diameters, diameter, clause=clause)
        way = say("connection.between", "wide with joists on both sides")
        yield keys.header_width_mm, carrier.name, way, least, clause
    else:
        clause = OWN_RULE if isinstance(product, TableConnector) else clause
        least = sheet.take("B_H_min", screw, "mm", say("connection.screws_length", "the screws' length"), clause)
        yield keys.header_width_mm, carrier.name, _WIDE, least, clause
    clause = product.origin(rules, keys.width_mm if assembly.on_column else "header_cover_mm")
    if not assembly.on_column:
        least = sheet.take("h_H_min", size.length, "mm", say("connection.length", "the connector's length"), clause)
        if size.header_cover:
            least = sheet.calc(least_joist_depth, size.length, size.header_cover, name="h_H_min", clause=clause)
        yield keys.header_depth_mm, carrier.name, _DEEP, least, clause
    elif sheet.inputs.peek(keys.column_face_mm):
        yield keys.column_face_mm, say("connection.column_face", "column's face"), _WIDE, size.width, clause
    else:
        text = "The column's face must be at least {width} mm wide"
        sheet.inputs.require(say("connection.least_face", text, width=size.width))


def _fit_breaches(inputs: Inputs, assembly: Assembly, carrier: Stock, clause: str) -> Iterator[Message]:
    """Only a model says how high the joist sits. Without one, it is set where the connector fits."""
    joist_depth = inputs.get(keys.joist_depth_mm)
    header_depth = 0.0 if assembly.on_column else inputs.get(keys.header_depth_mm)
    if joist_depth is None or header_depth is None:
        return
    top, bottom = assembly.room(joist_depth, header_depth)
    if bottom - top >= (length := assembly.fitting.length) - _SLACK:
        return
    if assembly.system is None:  # Moving the joist helps only where each member is deep enough.
        cover = assembly.fitting.end_cover, assembly.fitting.header_cover
        top, bottom = 0.0, min(joist_depth - 2 * cover[0], inf if assembly.on_column else header_depth - 2 * cover[1])
    if bottom - top >= length - _SLACK:
        text = "The joist's top must stand above the header's, for the connector to fit"
        inputs.require(say("connection.joist_proud", text))
    else:
        text = (
            "where the joist meets the {part} there is room for {room} mm "
            "of connector, under its length of {length} mm ({clause})"
        )
        room = max(bottom - top, 0.0)
        yield say("connection.no_room", text, part=carrier.name, room=float(room), length=length, clause=clause)
