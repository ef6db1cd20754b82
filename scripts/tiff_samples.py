"""Writes one small pattern as TIFF in the ways that scanners do, for tests/scans/formats.rs.

It needs Pillow, and tiffcp from libtiff.
"""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image

FOLDER = Path(__file__).parent.parent / "tests/data/scans/tiff"
# The name, the picture that it is made from, and the options of tiffcp.
SAMPLES = [
    ("group-3-1d", "bilevel", "-c g3:1d -r 16"),
    ("group-3-2d-filled", "bilevel", "-c g3:2d:fill -r 16"),
    ("group-3-reversed", "bilevel", "-c g3:2d -f lsb2msb"),
    ("group-4-big-endian", "bilevel", "-c g4 -B"),
    ("group-4-tiles", "bilevel", "-c g4 -t -w 32 -l 16"),
    ("packbits-reversed", "bilevel", "-c packbits -f lsb2msb"),
    ("lzw-reversed", "grey", "-c lzw -f lsb2msb"),
    ("palette", "palette", "-c lzw"),
    ("palette-big-endian", "palette", "-c zip -B"),
    ("palette-big-tiff", "palette", "-c none -8"),
]


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    grey = Image.new("L", (61, 40))
    grey.putdata([0 if (x * x + 3 * y) % 11 < 4 else 255 for y in range(40) for x in range(61)])
    # Black comes second, so that the indices do not pass for greys.
    palette = grey.point(lambda level: int(level == 0)).convert("P")
    palette.putpalette([255, 255, 255, 0, 0, 0])
    pictures = {"grey": grey, "bilevel": grey.convert("1"), "palette": palette}
    with tempfile.TemporaryDirectory() as scratch:
        for name, picture in pictures.items():
            picture.save(f"{scratch}/{name}.tif")
        for name, source, options in SAMPLES:
            subprocess.run(["tiffcp", *options.split(), f"{scratch}/{source}.tif", FOLDER / f"{name}.tif"], check=True)
    pictures["bilevel"].save(FOLDER / "modified-huffman.tif", compression="tiff_ccitt")
    blank = Image.new("L", (9, 9), 255)
    blank.save(FOLDER / "pages.tiff", save_all=True, append_images=[palette, grey, pictures["bilevel"]])


if __name__ == "__main__":
    main()
