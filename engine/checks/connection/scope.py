"""Whether a joint lies within its connector's assessment."""

from __future__ import annotations

from collections.abc import Iterator

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.materials import Stock
from engine.model.inputs import Input, Inputs
from engine.model.messages import figure
from engine.results.assessment import Check
from engine.results.sheet import Sheet
from engine.results.working import formula

_SLACK = 0.05
"""mm. A size measured in a model is never exact."""


@formula("b_J_min", "mm")
def least_joist_width(b: float, c_side: float) -> float:
    return b + 2 * c_side


@formula("h_J_min", "mm")
def least_joist_depth(ell: float, c_end: float) -> float:
    return ell + 2 * c_end


@formula("B_H_min", "mm")
def least_two_sided_width(l_screw: float, n: float, d: float) -> float:
    return l_screw + n * d


def check_scope(inputs: Inputs, assembly: Assembly) -> Check:
    product = assembly.product
    sheet = Sheet("scope", inputs, assembly.cite(f"{product.use.clause} and {product.installation.clause}"))
    members = assembly.members(sheet.inputs)
    screw = sheet.inputs.get("screw_length_mm", Input(product.screws.shortest_mm, "product"))
    breaches = [*_use_breaches(assembly, screw), *(b for m in members for b in _material_breaches(assembly, m))]
    unknown = [gap for member in members if (gap := _material_gap(member))]
    missing = []
    for key, words, least, clause in _least_sizes(sheet, assembly, screw):
        size = sheet.inputs.get(key)
        if size is None:
            missing.append(key)
        elif size < least - _SLACK:
            breaches.append(f"{words.format(figure(size))}, under the {figure(least)} mm required ({clause})")
    breaches = breaches or list(_fit_breaches(sheet.inputs, assembly))
    if missing:
        unknown.append(f"state {', '.join(missing)}")
    _list_conditions(inputs, assembly, members)
    return sheet.incomplete("; ".join(unknown)) if unknown and not breaches else sheet.yes_or_no(breaches)


def _use_breaches(assembly: Assembly, screw: float) -> Iterator[str]:
    product, cite = assembly.product, assembly.cite
    use, screws, installation = product.use, product.screws, product.installation
    if assembly.design.service_class not in use.service_classes:
        allowed = " and ".join(map(str, use.service_classes))
        yield f"service class {assembly.design.service_class} is outside classes {allowed} ({cite(use.clause)})"
    if not screws.shortest_mm <= screw <= screws.longest_mm:
        allowed = f"{figure(screws.shortest_mm)} to {figure(screws.longest_mm)} mm"
        yield f"screws of {figure(screw)} mm are outside {allowed} ({cite(screws.clause)})"
    if assembly.system and assembly.system.skew_deg > installation.skew_deg:
        yield (
            f"the joint is {assembly.system.skew_deg:.1f}° from square, over the {figure(installation.skew_deg)}° "
            f"that count as square ({cite(installation.clause)})"
        )


def _material_breaches(assembly: Assembly, member: Stock) -> Iterator[str]:
    use, density = assembly.product.use, assembly.product.density
    if member.recognised and not (member.material and member.part in member.material.parts):
        allowed = ", ".join(material.name for material in use.materials if member.part in material.parts)
        yield f"a {member.part} of {member.text} is not covered, only {allowed} ({assembly.cite(use.clause)})"
    if member.rho_k is not None and member.rho_k < density.least_kg_m3:
        yield (
            f"the {member.part}'s density of {figure(member.rho_k)} kg/m³ is under the "
            f"{figure(density.least_kg_m3)} kg/m³ required ({assembly.cite(density.clause)})"
        )


def _material_gap(member: Stock) -> str:
    if not member.recognised:
        return f'{member.prefix}_class "{member.text}" is not known: state a class, as C24 or GL24h, or a material'
    return f"state {member.prefix}_density_kg_m3 for the {member.text}" if member.rho_k is None else ""


def _least_sizes(sheet: Sheet, assembly: Assembly, screw: float) -> Iterator[tuple[str, str, float, str]]:
    """The key of each size, words for it, its least value and the clause."""
    size, rules, carrier = assembly.product.size, assembly.product.installation, assembly.carrier
    clause = assembly.cite(rules.clause)
    least = sheet.calc(least_joist_width, size.width_mm, rules.side_cover_mm, clause=clause)
    yield "joist_width_mm", "the joist is {} mm wide", least, clause
    least = sheet.calc(least_joist_depth, size.length_mm, rules.end_cover_mm, clause=clause)
    yield "joist_depth_mm", "the joist is {} mm deep", least, clause
    if assembly.two_sided:
        diameter = assembly.product.screws.diameter_mm
        least = sheet.calc(least_two_sided_width, screw, rules.two_sided_diameters, diameter, clause=clause)
        yield "header_width_mm", f"the {carrier} is {{}} mm wide with joists on both sides", least, clause
    else:
        least = sheet.take("B_H_min", screw, "mm", "the screws' length", clause)
        yield "header_width_mm", f"the {carrier} is {{}} mm wide", least, clause
    if not assembly.on_column:
        least = sheet.take("h_H_min", size.length_mm, "mm", "the connector's length", clause)
        yield "header_depth_mm", "the header is {} mm deep", least, clause
    elif sheet.inputs.peek("column_face_mm"):
        yield "column_face_mm", "the column's face is {} mm wide", size.width_mm, clause
    else:
        sheet.inputs.note(f"Verify that the column's face is at least {figure(size.width_mm)} mm wide.")


def _fit_breaches(inputs: Inputs, assembly: Assembly) -> Iterator[str]:
    """Only a model says how high the joist sits. Without one, it is set where the connector fits."""
    joist_depth = inputs.get("joist_depth_mm")
    header_depth = 0.0 if assembly.on_column else inputs.get("header_depth_mm")
    if joist_depth is None or header_depth is None:
        return
    top, bottom = assembly.room(joist_depth, header_depth)
    length, clause = assembly.product.size.length_mm, assembly.cite(assembly.product.installation.clause)
    if bottom - top >= length - _SLACK:
        return
    if assembly.system is None:
        inputs.note("The connector fits only if the joist's top stands above the header's.")
    else:
        yield (
            f"where the joist meets the {assembly.carrier} there is room for {figure(max(bottom - top, 0))} mm "
            f"of connector, under its length of {figure(length)} mm ({clause})"
        )


def _list_conditions(inputs: Inputs, assembly: Assembly, members: tuple[Stock, Stock]) -> None:
    installation = assembly.product.installation
    special = (f"{m.material.name}: {m.material.condition}" for m in members if m.material and m.material.condition)
    if conditions := "; ".join((*installation.conditions, *special)):
        inputs.note(f"Verify on the drawings and on site ({assembly.product.eta.number}): {conditions}.")
