package org.fluxmill.transit.internal.model;

/**
 * The geometry of a planet near the limb, taken as straight. A grazing transit fixes the area that is covered rather
 * than k, and a sampler that steps in that area can enter and leave the grazing solutions freely. All is written in γ =
 * (1 − b) / k, which is above 1 for a full transit and −1 for a miss (Gilbert 2022, AJ 163, 111).
 */
public final class Grazing {

    private Grazing() {}

    /** The share of the planet's disc that lies on the star at mid-transit; NaN for a miss. */
    public static double coveredShare(double k, double b) {
        double gamma = (1 - b) / k;
        return gamma >= 1 ? 1 : (Math.acos(-gamma) + gamma * Math.sqrt(1 - gamma * gamma)) / Math.PI;
    }

    /** Roughly, half the planet's path between the points of half depth: the length that the data fix best. */
    public static double halfChord(double k, double b) {
        double outside = Math.max(0, (1 - (1 - b) / k) / 2);
        double separation = 1 + k * outside * Math.sqrt(outside);
        return Math.sqrt(separation * separation - b * b);
    }
}
