"""Writes the files that FitsReaderTest reads, with astropy and fpack. Run it in this folder."""
import bz2
import gzip
import os
import subprocess

import numpy as np
from astropy.io import fits

PLANES, ROWS, COLUMNS = 3, 12, 37
index = np.arange(PLANES * ROWS * COLUMNS).reshape(PLANES, ROWS, COLUMNS)
cube = index * index * 7919 % 251  # FitsReaderTest.pattern
image = cube[0]


def pack(name, data, *options):
    fits.writeto("plain.tmp", data, overwrite=True)
    with open(name + ".fits.fz", "wb") as out:
        subprocess.run(["fpack", "-C", "-S", *options, "plain.tmp"], stdout=out, check=True)
    os.remove("plain.tmp")


for kind in "uint8", "uint16", "int32", "uint64", "float64":
    fits.writeto(kind + ".fits", image.astype(kind), overwrite=True)
with open("uint16.fits", "rb") as plain:
    content = plain.read()
for ending, packed in ("gz", gzip.compress(content, mtime=0)), ("bz2", bz2.compress(content)):
    with open("uint16.fits." + ending, "wb") as out:
        out.write(packed)

pack("rice-8", image.astype("uint8"))
pack("rice-32", image.astype("int32"))
pack("rice-tiles", image.astype("uint16"), "-t", "16,5")
pack("rice-cube", cube.astype("uint16"), "-t", "20,5,2")
pack("gzip-1", image.astype("uint16"), "-g1")
pack("gzip-2-float", image.astype("float32"), "-g2", "-q", "0")
pack("hcompress", image.astype("uint16"), "-h")
pack("plio", image.astype("int16"), "-p")
pack("gzip-2", image.astype("uint16"), "-g2")
pack("gzip-2-double", image.astype("float64"), "-g2", "-q", "0")

# Runs of values that do not fit a signed 16-bit integer.
pack("plio-uint16", (index[0] // 10 * 1400).astype("uint16"), "-p")
pack("plio-int32", (index[0] // 10 * 140000).astype("int32"), "-p")

# Quantized floats with a blank, an exact zero, a constant row and a blank row; funpack gives the right answer.
floats = (image + 0.25).astype("float32")
floats[0, 3], floats[1, 4], floats[2], floats[3] = np.nan, 0, 7.5, np.nan
for name, option in ("dither-1", "-q9999"), ("dither-2", "-qz77"), ("undithered", "-q0"):
    pack(name, floats, option, "16")
    with open(name + ".unpacked.fits", "wb") as out:
        subprocess.run(["funpack", "-C", "-S", name + ".fits.fz"], stdout=out, check=True)
