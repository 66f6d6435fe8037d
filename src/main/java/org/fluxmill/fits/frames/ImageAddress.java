package org.fluxmill.fits.frames;

import java.io.Serializable;
import org.fluxmill.image.Point;

/**
 * Where a frame's pixels lie in its file.
 *
 * @param plane the first plane, from zero
 * @param summedPlanes 3 where colour planes are added up, otherwise 1
 * @param superpixel 2 where the cells of a Bayer mosaic are added up, otherwise 1
 * @param colour the one colour that is read; null for a sum, and for a camera without colours
 * @param cellMask the pixels of a cell that have that colour, as bits in the order stored; 0 if all are read
 */
public record ImageAddress(
        int hdu, int plane, int summedPlanes, int superpixel, FrameOptions.Colour colour, int cellMask)
        implements Serializable {

    /** With all its colours, if it has any. */
    public ImageAddress(int hdu, int plane, int summedPlanes, int superpixel) {
        this(hdu, plane, summedPlanes, superpixel, null, 0);
    }

    /** Whether red, green and blue are added up. */
    public boolean sumsColours() {
        return colour == null && summedPixels() > 1;
    }

    /** Where a position in the file's own pixels lies in the frame as it is read. */
    public Point fromFile(Point position) {
        return new Point((position.x() - 0.5) / superpixel + 0.5, (position.y() - 0.5) / superpixel + 0.5);
    }

    /** How many of the file's pixels make one pixel of the frame. */
    int summedPixels() {
        return cellMask == 0 ? summedPlanes * superpixel * superpixel : Integer.bitCount(cellMask);
    }

    /** Whether the frame's pixels are the file's own. */
    boolean isAsStored() {
        return summedPlanes == 1 && superpixel == 1;
    }

    /** Whether the file's pixel, counted from zero, is read. */
    boolean reads(int column, int row) {
        return cellMask == 0 || (cellMask >> (2 * (row & 1) + (column & 1)) & 1) == 1;
    }
}
