"""Paints polygons into a small picture."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from ifc_io.bcf.pictures import Paint
from plugin.snapshots.faces import Face, Size
from plugin.snapshots.png import png

NEIGHBOUR = 1
INKS = {Paint.FAILING: 5, Paint.SECOND: 9}
"""Each is the first of four entries in the palette: the top, two sides and the edges."""
_PALETTE = bytes.fromhex(
    "FFFFFF"
    "ECEAE5 D9D6CF C3C0B9 8E8B85"
    "E5533F D7301F A82315 5E1109"
    "F9C04E F2A71B C9870E 6E4905"
    "1A1A1A"
)  # fmt: skip
_INK = 13


def paint(faces: Iterable[Face], size: Size, ring: bool) -> bytes:
    """Each face over those before it. `ring` marks the centre."""
    image = Image.new("P", size)
    pen = ImageDraw.Draw(image)
    for corners, fill, edge in faces:
        pen.polygon(corners, fill, edge)
    if ring:
        x, y, radius = size.width / 2, size.height / 2, size.height / 7
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), outline=_INK, width=size.height // 150)
    return _png(image)


@cache
def placard(text: str) -> bytes:
    image = Image.new("P", (400, 300))
    ImageDraw.Draw(image).text((20, 140), text, fill=_INK, font=ImageFont.load_default(18))
    return _png(image)


def _png(image: Image.Image) -> bytes:
    """Pillow pads each row with a zero, which then starts the next."""
    padded = image.tobytes("raw", "P;4", (image.width + 1) // 2 + 1)
    return png(image.width, image.height, _PALETTE, b"\0" + padded[:-1])
