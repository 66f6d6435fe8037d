package org.fluxmill.jobs.internal.tools;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.fluxmill.image.FramePixels;
import org.fluxmill.image.Image;
import org.fluxmill.image.Point;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.FrameFile;
import org.fluxmill.photometry.Survey;
import org.fluxmill.registration.Correlation;
import org.fluxmill.registration.Transform;
import org.fluxmill.sky.Wcs;

/** What frames are aligned on, made from the reference frame and sent to the executors. */
public sealed interface Aligner extends Serializable {

    /** Below this, a correlation peak is as likely to be another object, or noise. */
    double LEAST_CORRELATION = 0.5;

    /** The way from the reference's pixels to the frame's. Throws, naming the file, if there is none. */
    UnaryOperator<Point> locate(FrameFile frame, Image image) throws IOException;

    /** By the pattern of the stars: shift and rotation, and between cameras also scale and mirroring. */
    record ByStars(Survey reference) implements Aligner {

        @Override
        public UnaryOperator<Point> locate(FrameFile frame, Image image) throws IOException {
            Transform found = reference
                    .transformTo(Survey.of(frame.info().path(), FramePixels.of(image)))
                    .orElseThrow(() -> frame.file().fault("its stars do not match the reference frame's"));
            return found::apply;
        }
    }

    /** By plate solutions, with their distortion. */
    record ByWcs(Wcs reference) implements Aligner {

        public static Wcs of(FrameFile frame) throws IOException {
            return frame.reader().wcs().orElseThrow(() -> frame.file().fault("it has no plate solution"));
        }

        @Override
        public UnaryOperator<Point> locate(FrameFile frame, Image image) throws IOException {
            Wcs own = of(frame);
            return point -> own.toPixel(reference.toSky(point)).orElse(new Point(Double.NaN, Double.NaN));
        }
    }

    /**
     * By the likeness of whole frames, or of boxes around one object.
     *
     * @param pixels of the reference, or of its box
     * @param at where the object is in the reference; null for whole frames
     * @param velocity its expected motion in pixels a day, from {@code jdUtc} on; null if none is expected
     */
    record ByCorrelation(FileTools.Size size, float[] pixels, Point at, Point velocity, double jdUtc)
            implements Aligner {

        @Override
        public UnaryOperator<Point> locate(FrameFile frame, Image image) throws IOException {
            Image reference = new Image(size.width(), size.height(), pixels);
            if (at == null) {
                size.require(FileTools.Size.of(image), frame.file());
            }
            Correlation found = at == null
                    ? Correlation.between(reference, image)
                    : Correlation.following(reference, at, image, expected(frame));
            if (!(found.coefficient() >= LEAST_CORRELATION)) {
                throw frame.file().fault("it does not resemble the reference frame");
            }
            return Transform.shift(found.dx(), found.dy())::apply;
        }

        private Point expected(FrameFile frame) {
            double days = frame.info().jdUtc() - jdUtc;
            return velocity == null ? at : new Point(at.x() + days * velocity.x(), at.y() + days * velocity.y());
        }
    }
}
