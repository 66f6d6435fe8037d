package org.fluxmill.transit.internal.model;

/**
 * The mean of μ = √(1 − ρ²) behind a planet that is well inside the star's disc, without elliptic integrals.
 *
 * <p>Any smooth function's mean over a disc of radius k is Σ (k²/4)ⁿ ∇²ⁿf / (n! (n + 1)!), taken at the centre (Pizzetti's
 * formula). With u = 1 − ρ², ∇²uᵖ = 4p (p − 1) uᵖ⁻² − 4p² uᵖ⁻¹, so the sum is μ times a polynomial in 1/u.
 */
final class InteriorSeries {

    /** A planet that is its own radius from the limb has terms that fall fourfold each; these leave under 1e-11 of flux. */
    private static final int TERMS = 12;

    /** For each power of k², the coefficients of the powers of 1/u. */
    private static final double[][] TABLE = table();

    private final double k;
    private final double[] coefficients = new double[2 * TERMS + 2];

    InteriorSeries(double k) {
        this.k = k;
        double power = 1;
        for (int n = 0; n <= TERMS; n++) {
            for (int j = n; j <= 2 * n; j++) {
                coefficients[j] += power * TABLE[n][j];
            }
            power *= k * k;
        }
    }

    boolean holdsAt(double separation) {
        return separation + 2 * k <= 1;
    }

    double meanMu(double separation) {
        double u = 1 - separation * separation;
        double inverse = 1 / u;
        double square = inverse * inverse;
        // Even and odd powers are summed apart, so that neither waits for the other.
        double even = 0;
        double odd = 0;
        for (int j = 2 * TERMS; j >= 0; j -= 2) {
            even = even * square + coefficients[j];
            odd = odd * square + coefficients[j + 1];
        }
        return Math.sqrt(u) * (even + odd * inverse);
    }

    private static double[][] table() {
        double[][] table = new double[TERMS + 1][2 * TERMS + 1];
        table[0][0] = 1;
        for (int n = 1; n <= TERMS; n++) {
            for (int j = 0; j <= 2 * (n - 1); j++) {
                double p = 0.5 - j;
                double previous = table[n - 1][j] / (n * (n + 1));
                table[n][j + 1] -= p * p * previous;
                table[n][j + 2] += p * (p - 1) * previous;
            }
        }
        return table;
    }
}
