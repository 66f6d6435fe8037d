package org.fluxmill.fits;

import org.fluxmill.fits.internal.samples.SampleType;
import org.fluxmill.fits.internal.samples.Scaling;

/** A header and the place of its data, in bytes from the start of the unpacked file. */
record Hdu(int index, Header header, long dataStart, long dataBytes) {

    static final int BLOCK_BYTES = 2880;

    private static final int MAX_AXES = 999;

    static Hdu of(int index, Header header, long dataStart) throws FitsException {
        long axes = header.count("NAXIS");
        if (axes > MAX_AXES) {
            throw new FitsException("damaged header: NAXIS is " + axes);
        }
        // A double cannot overflow, and is exact for any file that exists.
        double values = axes == 0 ? 0 : 1;
        for (int axis = 1; axis <= axes; axis++) {
            values *= (double) header.count("NAXIS" + axis);
        }
        double total = (double) header.count("GCOUNT", 1) * (values + (double) header.count("PCOUNT", 0));
        double bytes = total * sampleType(header, "BITPIX").bytes();
        return new Hdu(index, header, dataStart, (long) Math.min(bytes, Long.MAX_VALUE / 2.0));
    }

    private static SampleType sampleType(Header header, String keyword) throws FitsException {
        return SampleType.of(header.number(keyword)).orElseThrow(() -> header.damaged(keyword));
    }

    Scaling scaling() throws FitsException {
        SampleType type = sampleType(header, axisPrefix() + "BITPIX");
        double blank = type.isFloating() ? Double.NaN : header.number("ZBLANK", header.number("BLANK"));
        // Some programs write BSCALE = 0 to mean that there is no scaling.
        double scale = header.number("BSCALE", 1);
        return new Scaling(type, scale == 0 ? 1 : scale, header.number("BZERO", 0), blank);
    }

    /** The bytes that fill up the last block. */
    static int padding(long bytes) {
        return Math.floorMod(-bytes, BLOCK_BYTES);
    }

    long dataEnd() {
        return dataStart + dataBytes;
    }

    boolean isTiled() {
        return header.isTrue("ZIMAGE");
    }

    boolean isTable() {
        return !isTiled() && header.text("XTENSION").orElse("").endsWith("TABLE");
    }

    boolean isImage() {
        String prefix = axisPrefix();
        return (index == 0 || isTiled() || header.text("XTENSION").orElse("").equals("IMAGE"))
                && dataBytes > 0
                && header.number(prefix + "NAXIS") >= 2;
    }

    /** A tiled image keeps its own BITPIX and NAXIS cards behind a Z. */
    String axisPrefix() {
        return isTiled() ? "Z" : "";
    }
}
