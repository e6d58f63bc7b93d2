"""Our snapshots as PNG files, with a mark to know them by.

Pillow's writer takes three times as long, which adds 3 to 5 % to a check in which everything fails.
"""

from __future__ import annotations

import struct
import zlib

from ifc_io.bcf.pictures import MARK

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_BITS, _INDEXED = 4, 3


def png(width: int, height: int, palette: bytes, rows: bytes) -> bytes:
    """Each of the rows is a zero byte, and then half a byte for each pixel's place in the palette."""
    chunks = {
        b"IHDR": struct.pack(">2L5B", width, height, _BITS, _INDEXED, 0, 0, 0),
        b"PLTE": palette,
        b"tEXt": MARK,
        b"IDAT": zlib.compress(rows, 1),
        b"IEND": b"",
    }
    return _SIGNATURE + b"".join(_chunk(kind, data) for kind, data in chunks.items())


def _chunk(kind: bytes, data: bytes) -> bytes:
    return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)
