"""The shear strength in a panel's plane, by its product's own rule, as a stress on the gross section."""

from functools import lru_cache

from engine.checks.panel.panel import Panel
from engine.model import Layup, Missing, keys, say, thickness_of, verbatim
from engine.products.limits import as_made
from engine.results import Sheet, formula


@formula("f_v_net_k", "N/mm²")
def net_section_strength(f_net: float, D_net: float, D: float) -> float:
    """D is the panel's thickness, and D_net that of the layers in its weaker direction."""
    return f_net * D_net / D


@formula("f_v_tor_k", "N/mm²")
def crossing_strength(f_tor: float, n: float, a: float, b: float, D: float) -> float:
    """Against torsion where the boards of n layers cross; a and b are their widths."""
    return f_tor * (n - 1) * (a**2 + b**2) / (6 * D * b)


@formula("I_p_sum", "mm⁴")
def polar_moments(n: float, L: float, h: float, a: float) -> float:
    """Of all square crossing areas, in the n − 1 glue lines."""
    return (n - 1) * (L / a) * (h / a) * a**4 / 6


@formula("f_v_tor_k", "N/mm²")
def torsion_strength(f_tor: float, I_p_sum: float, h: float, a: float, D: float, L: float) -> float:
    """The stress F / (D L) at which τ_T = F h / ΣI_p · a / 2 reaches f_tor."""
    return f_tor * I_p_sum / (h * a / 2 * D * L)


@formula("f_v_k", "N/mm²")
def least_of_three(f_v_gross_k: float, f_v_net_k: float, f_v_tor_k: float) -> float:
    return min(f_v_gross_k, f_v_net_k, f_v_tor_k)


@formula("f_v_k", "N/mm²")
def least_of_two(f_v_net_k: float, f_v_tor_k: float) -> float:
    return min(f_v_net_k, f_v_tor_k)


@formula("f_v_fi_k", "N/mm²")
def remaining_strength(f_v_k: float, D: float, D_fi: float, share: float) -> float:
    """The fire leaves D_fi of the thickness, and this share of the shear capacity."""
    return f_v_k * D / D_fi * share


def in_plane_clause(panel: Panel) -> str:
    rule = panel.product.in_plane_shear
    return panel.product.cite(rule.clause if rule else "", "EN 1995-1-1, 6.1.7")


def in_plane_strength(sheet: Sheet, panel: Panel, length: float, height: float) -> float:
    """f_v,k of a piece of panel that is sheared along `length`."""
    product, rule, clause = panel.product, panel.product.in_plane_shear, in_plane_clause(panel)
    if rule is None:
        text = "{product} has no rule for in-plane shear: add [in_plane_shear] to its product file"
        raise Missing(say("in_plane.no_rule", text, product=product.name))
    D, D_net, n = _crossed(panel.layup)
    if n < 2:
        raise Missing(say("in_plane.uncrossed", "in-plane shear needs crossed layers: state a layup that has them"))
    if rule.note:
        sheet.inputs.note(verbatim(rule.note))
    if rule.method == "table":
        return _from_table(sheet, as_made(panel.layup), rule.table or {}, clause)
    narrowest = min(product.limits.board_width_mm or (rule.narrowest_board_mm,))
    a = min(sheet.inputs.get(keys.board_width_mm) or narrowest, length, height)
    f_net = rule.net_mpa or min(panel.along.timber.f_v_k, panel.across.timber.f_v_k)
    net = sheet.calc(net_section_strength, f_net, D_net, D, clause=clause)
    assert rule.torsion_mpa  # the product file is refused without it
    if rule.method == "crossing_torsion":
        I_p_sum = sheet.calc(polar_moments, n, length, height, a, clause=clause)
        torsion = sheet.calc(torsion_strength, rule.torsion_mpa, I_p_sum, height, a, D, length, clause=clause)
    else:
        torsion = sheet.calc(crossing_strength, rule.torsion_mpa, n, a, a, D, clause=clause)
    if rule.gross_mpa:
        return sheet.calc(least_of_three, rule.gross_mpa, net, torsion, clause=clause)
    return sheet.calc(least_of_two, net, torsion, clause=clause)


def strength_left(sheet: Sheet, left: Panel, whole: Panel, length: float, height: float) -> float:
    """A table has no burnt layups, so its value falls with the net section or the glue lines, whichever is worse."""
    rule = whole.product.in_plane_shear
    if not left.in_fire or rule is None or rule.method != "table":
        return in_plane_strength(sheet, left, length, height)
    f_v_k = in_plane_strength(sheet, whole, length, height)
    (D, D_net, n), (D_fi, D_net_fi, n_fi) = _crossed(whole.layup), _crossed(left.layup)
    return sheet.calc(remaining_strength, f_v_k, D, D_fi, min(D_net_fi / D_net, (n_fi - 1) / (n - 1)))


@lru_cache(maxsize=1024)
def _crossed(layup: Layup) -> tuple[float, float, int]:
    """The thickness, that of the thinner direction, and the number of layers, with parallel plies as one."""
    along = sum(ply.thickness for ply in layup.plies if ply.along)
    return layup.thickness, min(along, layup.thickness - along), len(layup.merged().plies)


def _from_table(sheet: Sheet, layup: Layup, table: dict[str, float], clause: str) -> float:
    if f_v_k := table.get(str(layup)) or table.get(str(Layup(layup.plies[::-1]))):
        return sheet.take("f_v_k", f_v_k, "N/mm²", say("in_plane.listed", "for {layup}", layup=str(layup)), clause)
    thickness = layup.thickness
    nearest = min(table, key=lambda listed: abs(thickness_of(listed) - thickness))
    text = "{clause} gives no f_v,k for {layup}: state a layup that it lists, such as {nearest}"
    raise Missing(say("in_plane.not_listed", text, clause=clause, layup=str(layup), nearest=nearest))
