package org.fluxmill.fits;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import nom.tam.fits.BinaryTable;
import nom.tam.util.FitsOutputStream;
import org.fluxmill.registration.Spot;

/** Star positions as a FITS binary table with the columns X, Y and FLUX, which astrometry.net calls an xylist. */
public final class StarTable {

    private StarTable() {}

    public static byte[] encode(List<Spot> stars, int imageWidth, int imageHeight) {
        BinaryTable table = new BinaryTable();
        addColumn(table, "X", stars, star -> star.position().x());
        addColumn(table, "Y", stars, star -> star.position().y());
        addColumn(table, "FLUX", stars, Spot::flux);
        List<Card> size = List.of(Card.integer("IMAGEW", imageWidth, ""), Card.integer("IMAGEH", imageHeight, ""));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            TableFile.write(new FitsOutputStream(file), table, size);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static void addColumn(BinaryTable table, String name, List<Spot> stars, ToDoubleFunction<Spot> value) {
        float[] column = new float[stars.size()];
        for (int i = 0; i < column.length; i++) {
            column[i] = (float) value.applyAsDouble(stars.get(i));
        }
        table.getDescriptor(table.addColumn(column) - 1).name(name);
    }
}
