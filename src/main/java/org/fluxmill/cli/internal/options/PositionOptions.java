package org.fluxmill.cli.internal.options;

import org.fluxmill.sky.Equatorial;
import picocli.CommandLine.Option;

/** The options that give a position on the sky. */
public final class PositionOptions {

    @Option(names = "--ra", paramLabel = "RA", description = "Degrees, or hours as HH:MM:SS.")
    private String ra;

    @Option(names = "--dec", paramLabel = "DEC", description = "Degrees, decimal or as DD:MM:SS.")
    private String dec;

    /** The position, or null if none is given. */
    public Equatorial position() {
        return Typed.position(ra, dec);
    }
}
