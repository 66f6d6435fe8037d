package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.List;
import org.fluxmill.cli.internal.text.RecordText;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.photometry.ApertureFlux;
import org.fluxmill.photometry.Apertures;
import org.fluxmill.photometry.Sensor;
import org.fluxmill.photometry.SingleStar;
import org.fluxmill.sky.Equatorial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Single-aperture photometry (Collins et al. 2017, appendix B). */
@Command(
        name = "phot",
        description = "Measure one star in one frame.",
        footer = {"", "Example:  fluxmill phot frame.fits --at 424 287 --radius 5 --annulus 10,20"})
public final class PhotCommand extends Subcommand {

    @Mixin
    private PickedStarOptions star;

    @Option(names = "--json", description = "Print the values as JSON.")
    private boolean json;

    /** One aperture, with the names of the lake's columns. Its flux is unknown if it is incomplete. */
    record Sum(
            double radius, double flux, double fluxErr, double snr, double nPix, double sky, double nSky, double peak) {

        static Sum of(ApertureFlux measured) {
            boolean whole = measured.isWhole();
            double flux = whole ? measured.flux() : Double.NaN;
            double error = whole ? measured.fluxError() : Double.NaN;
            return new Sum(
                    measured.radius(),
                    flux,
                    error,
                    flux / error,
                    measured.pixels(),
                    measured.sky(),
                    measured.skyPixels(),
                    measured.peak());
        }
    }

    /** The star. */
    record Measured(
            double x,
            double y,
            double ra,
            double dec,
            double jdUtc,
            double fwhm,
            double skyInner,
            double skyOuter,
            double gain,
            boolean saturated,
            List<Sum> apertures) {}

    @Override
    protected void run() throws IOException {
        PickedStarOptions.Pointed found = star.find();
        Apertures apertures = found.star().apertures();
        Sensor sensor = found.frame().sensor();
        List<Sum> sums = found.measure().stream().map(Sum::of).toList();
        Equatorial sky =
                found.wcs() == null ? null : found.wcs().toSky(found.star().centre());
        Measured measured = new Measured(
                found.inFile().x(),
                found.inFile().y(),
                sky == null ? Double.NaN : sky.raDeg(),
                sky == null ? Double.NaN : sky.decDeg(),
                found.frame().info().jdUtc(),
                found.star().profile().fwhm(),
                apertures.skyInner(),
                apertures.skyOuter(),
                sensor.gain(),
                sums.stream()
                        .anyMatch(sum -> sum.peak() >= sensor.saturationAdu()
                                || SingleStar.isClipped(found.image(), sum.peak())),
                sums);
        RecordText.print(measured, json, stdout());
        if (!json) {
            stdout().println();
            RecordText.printRows(sums, stdout());
        }
        found.frame().info().warnings().stream()
                .filter(warning -> warning.contains("frames.colour"))
                .forEach(monitor()::warn);
        if (measured.saturated()) {
            monitor().warn("the star is saturated, so its flux is too low");
        }
        if (found.frame().info().detector().gainAssumed()) {
            monitor().warn("the header gives no gain, which the errors depend on; set frames.gain");
        }
        if (sums.stream().anyMatch(sum -> Double.isNaN(sum.flux()))) {
            monitor().warn("an aperture that crosses the edge, holds a blank pixel or has no sky has no flux");
        }
    }
}
