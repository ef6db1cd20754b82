"""Writes one small pattern as TIFF in the ways that scanners do, for tests/scans/formats.rs.

It needs Pillow, and tiffcp and tiffset from libtiff.
"""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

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
    ("lzw-tiles", "bilevel", "-c lzw -t -w 48 -l 32"),
    ("grey-with-alpha", "veiled", "-c lzw:2 -t -w 48 -l 32"),
    ("planes", "colour", "-c zip -p separate -r 16"),
    ("colour-with-padding", "padded", "-c lzw:2"),
    ("inks", "inks", "-c packbits"),
    ("ycbcr", "ycbcr", "-c lzw"),
]


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    grey = Image.new("L", (61, 40))
    grey.putdata([0 if (x * x + 3 * y) % 11 < 4 else 255 for y in range(40) for x in range(61)])
    # Black comes second, so that the indices do not pass for greys.
    palette = grey.point(lambda level: int(level == 0)).convert("P")
    palette.putpalette([255, 255, 255, 0, 0, 0])
    pictures = {"grey": grey, "bilevel": grey.convert("1"), "palette": palette}
    # It is black throughout, and only its opacity has the pattern.
    pictures["veiled"] = Image.merge("LA", [Image.new("L", grey.size), ImageOps.invert(grey)])
    modes = {"colour": "RGB", "padded": "RGBX", "inks": "CMYK", "ycbcr": "YCbCr"}
    pictures |= {name: grey.convert("RGB").convert(mode) for name, mode in modes.items()}
    with tempfile.TemporaryDirectory() as scratch:
        for name, picture in pictures.items():
            picture.save(f"{scratch}/{name}.tif")
        for name, source, options in SAMPLES:
            subprocess.run(["tiffcp", *options.split(), f"{scratch}/{source}.tif", FOLDER / f"{name}.tif"], check=True)
    pictures["bilevel"].save(FOLDER / "modified-huffman.tif", compression="tiff_ccitt")
    blank = Image.new("L", (9, 9), 255)
    blank.save(FOLDER / "pages.tiff", save_all=True, append_images=[palette, grey, pictures["bilevel"]])
    blank.save(FOLDER / "behind-thumbnail.tif", save_all=True, append_images=[grey])
    subprocess.run(["tiffset", "-s", "254", "1", FOLDER / "behind-thumbnail.tif"], check=True)
    pictures["bilevel"].save(FOLDER / "fax.tiff", compression="group3", dpi=(204, 98))


if __name__ == "__main__":
    main()
