package org.fluxmill.fits;

/** The size of an image, within the limits that Fluxmill accepts. */
record ImageSize(int width, int height, int planes) {

    /** Nearly three times the largest camera on sale, and 1.6 GB in memory. */
    static final long MAX_PIXELS = 400_000_000;

    static final int MAX_SIDE = 100_000;
    static final int MAX_PLANES = 100_000;

    static ImageSize of(Hdu hdu) throws FitsException {
        Header header = hdu.header();
        String axis = hdu.axisPrefix() + "NAXIS";
        long axes = header.count(axis);
        long width = header.count(axis + 1);
        long height = header.count(axis + 2);
        long planes = axes > 2 ? header.count(axis + 3) : 1;
        for (long higher = 4; higher <= axes; higher++) {
            if (header.count(axis + higher) != 1) {
                throw new FitsException("the image has " + axes + " dimensions; at most three can be read");
            }
        }
        if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
            throw new FitsException("the header claims " + width + " x " + height + " pixels; the limit is "
                    + MAX_PIXELS / 1_000_000 + " megapixels and " + MAX_SIDE + " on a side");
        }
        if (planes > MAX_PLANES) {
            throw new FitsException("the header claims " + planes + " planes; the limit is " + MAX_PLANES);
        }
        if (width * height * planes == 0) {
            throw new FitsException("the image has no pixels");
        }
        return new ImageSize((int) width, (int) height, (int) planes);
    }
}
