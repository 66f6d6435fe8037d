package org.fluxmill.report.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One set of points, one line or one band of a graph.
 *
 * @param label for the key; null to stay out of it
 * @param error half the length of each point's bar, or half the band's height; empty for none
 */
public record Trace(String label, Look look, Ink ink, double[] x, double[] y, double[] error) {

    static final int KEY_WIDTH = 12 * Pen.PT;

    /** Lines and bands, and points with their radius in printer's points. */
    public enum Look {
        LINE(0),
        RULE(0),
        DASHES(0),
        DOTTED(0),
        BAND(0),
        SPECKS(0.65),
        DOTS(1),
        DISCS(1.7),
        RINGS(1.6),
        SQUARES(1.7),
        TRIANGLES(2.4),
        CROSSES(1.4),
        /** Open, and pointing down to where the value lies. */
        LIMITS(2.2);

        private final double radius;

        Look(double points) {
            radius = points * Pen.PT;
        }

        boolean isPoints() {
            return radius > 0;
        }

        BasicStroke stroke() {
            return switch (this) {
                case LINE -> Pen.THICK;
                case DASHES -> Pen.DASHED;
                case DOTTED -> Pen.DOTTED;
                default -> Pen.MEDIUM;
            };
        }
    }

    public Trace(String label, Look look, Ink ink, double[] x, double[] y) {
        this(label, look, ink, x, y, new double[0]);
    }

    /** A level line across a whole axis. */
    public static Trace across(String label, Look look, Ink ink, Scale along, double y) {
        return new Trace(label, look, ink, new double[] {along.min(), along.max()}, new double[] {y, y});
    }

    /** An upright line across a whole axis. */
    public static Trace upright(String label, Look look, Ink ink, double x, Scale along) {
        return new Trace(label, look, ink, new double[] {x, x}, new double[] {along.min(), along.max()});
    }

    /** The values that its y axis must hold. */
    public DoubleStream reach() {
        return IntStream.range(0, y.length)
                .boxed()
                .flatMapToDouble(i -> error.length > 0 && error[i] > 0
                        ? DoubleStream.of(y[i] - error[i], y[i] + error[i])
                        : DoubleStream.of(y[i]));
    }

    /** Its sample in the key, around a point. */
    void paintKey(Graphics2D g, double middleX, double middleY) {
        double left = middleX - KEY_WIDTH / 2.0;
        g.setColor(ink.colour());
        g.setStroke(look.stroke());
        if (look == Look.BAND) {
            g.fill(new Rectangle2D.Double(left, middleY - 2.5 * Pen.PT, KEY_WIDTH, 5 * Pen.PT));
        } else if (look.isPoints()) {
            if (error.length > 0) {
                g.draw(new Line2D.Double(middleX, middleY - 3.5 * Pen.PT, middleX, middleY + 3.5 * Pen.PT));
            }
            paintPoint(g, middleX, middleY);
        } else {
            g.draw(new Line2D.Double(left, middleY, left + KEY_WIDTH, middleY));
        }
    }

    void paintPoint(Graphics2D g, double atX, double atY) {
        Shape shape = symbol(atX, atY, look.radius);
        if (look == Look.RINGS) {
            g.setColor(Color.WHITE);
            g.fill(shape);
        }
        g.setColor(ink.colour());
        if (look == Look.RINGS || look == Look.CROSSES || look == Look.LIMITS) {
            g.setStroke(Pen.MEDIUM);
            g.draw(shape);
        } else {
            g.fill(shape);
        }
    }

    private Shape symbol(double atX, double atY, double radius) {
        Path2D path = new Path2D.Double();
        switch (look) {
            case SQUARES ->
                path.append(new Rectangle2D.Double(atX - radius, atY - radius, 2 * radius, 2 * radius), false);
            case TRIANGLES, LIMITS -> {
                double up = look == Look.LIMITS ? -radius : radius;
                path.moveTo(atX, atY - up);
                path.lineTo(atX + 0.87 * radius, atY + up / 2);
                path.lineTo(atX - 0.87 * radius, atY + up / 2);
                path.closePath();
            }
            case CROSSES -> {
                path.append(new Line2D.Double(atX - radius, atY - radius, atX + radius, atY + radius), false);
                path.append(new Line2D.Double(atX - radius, atY + radius, atX + radius, atY - radius), false);
            }
            default -> path.append(new Ellipse2D.Double(atX - radius, atY - radius, 2 * radius, 2 * radius), false);
        }
        return path;
    }
}
