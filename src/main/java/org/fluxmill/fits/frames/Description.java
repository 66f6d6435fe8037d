package org.fluxmill.fits.frames;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fluxmill.fits.FitsImage;
import org.fluxmill.fits.WcsCards;
import org.fluxmill.fits.internal.coordinates.SolveStatus;
import org.fluxmill.image.Point;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.TimeScales;
import org.fluxmill.sky.Wcs;

/** Everything that one image's header says, gathered into a record for each of its frames. */
final class Description {

    private final String path;
    private final FitsImage image;
    private final Reading reading;
    private final Camera camera;
    private final List<ImageAddress> addresses;
    private final Processing processing;
    private final Timing timing;
    private final Classifier.Verdict verdict;
    private final SampledRow sample;
    private final Detector detector;
    private final boolean solved;
    private final SiteAndPointing place;

    Description(String path, FitsImage image, Reading reading) throws IOException {
        this.path = path;
        this.image = image;
        this.reading = reading;
        camera = Hardware.camera(reading);
        addresses = Addressing.addresses(image, reading, camera);
        processing = Hardware.processing(reading, addresses.get(0));
        timing = new Timing(reading, addresses.size(), processing.combined() > 1);
        verdict = new Classifier(reading, path, Double.isNaN(image.ceiling()), processing, timing).classify();
        sample = SampledRow.of(image);
        detector = new Response(reading, image, addresses.get(0), sample)
                .detector(verdict.kind(), camera, processing, timing.exposure());
        Optional<Wcs> wcs = WcsCards.read(image.header());
        solved = wcs.isPresent();
        Point centre = new Point((image.width() + 1) / 2.0, (image.height() + 1) / 2.0);
        place = new SiteAndPointing(
                reading, wcs.map(solution -> solution.toSky(centre)).orElse(null));
        if (verdict.kind() == FrameKind.LIGHT) {
            checkLight();
        }
    }

    Explanation explanation() {
        String reason = reading.options()
                .selection()
                .refusal(path, verdict.kind())
                .or(() -> Optional.ofNullable(verdict.reason()))
                .or(() -> timing.refusal(verdict.kind(), verdict.master(), place.pointing()))
                .orElse(null);
        List<FrameInfo> frames =
                addresses.stream().map(address -> frame(address, reason)).toList();
        return new Explanation(frames, reading.sources());
    }

    private void checkLight() throws IOException {
        Colours.doubt(image, reading, addresses.get(0)).ifPresent(reading::warn);
        double jdUtc = timing.middle(0, place).jdUtc();
        place.check(jdUtc, timing.exposure());
        if (jdUtc < TimeScales.FIRST_UTC_JD) {
            reading.warn("the frame is older than UTC; its time is taken as UT, and BJD_TDB is good to 40 s");
        }
        if (!(timing.exposure() > 0)) {
            reading.warn("no exposure time in the header, so times may not be mid-exposure; set frames.exposure");
        }
        if (processing.combined() > 1) {
            reading.warn("the frame is a stack, so its time and its errors are approximate");
        }
        if (!solved && reading.header().text("CTYPE1").orElse("").matches("RA---(?!TAN|TPV).*")) {
            reading.warn("the plate solution is ignored: only TAN, SIP and TPV projections are read");
        }
        if (image.header().has("CTYPE1") && SolveStatus.failed(image.header())) {
            reading.warn("a plate solution is ignored, since its header says that the solve failed");
        } else if (!solved
                && reading.header().has("CRVAL1")
                && reading.header().text("CTYPE1").orElse("").matches("RA---(TAN|TPV).*")) {
            reading.warn("the plate solution is ignored: it is incomplete, or its CUNIT is no angle");
        }
        if (!reading.options().notice().isEmpty()) {
            reading.warn(reading.options().notice());
        }
    }

    private FrameInfo frame(ImageAddress address, String reason) {
        Timing.Moment middle = timing.middle(addresses.size() == 1 ? 0 : address.plane(), place);
        return new FrameInfo(
                path,
                address,
                verdict.kind(),
                verdict.master(),
                reason,
                reading.text(Quantity.OBJECT),
                Colours.filter(reading, address),
                timing.exposure(),
                middle.jdUtc(),
                middle.bjdTdb(),
                image.width() / address.superpixel(),
                image.height() / address.superpixel(),
                camera,
                detector,
                processing,
                place.site(),
                place.pointing(),
                place.airmass(),
                pierSide(),
                solved,
                sample.checksum(),
                keywords(),
                reading.options().profile(),
                reading.warnings());
    }

    private String pierSide() {
        return reading.find(Quantity.PIER_SIDE, card -> card.value().matches("(?i).*(east|west).*"))
                .map(card -> card.value().toLowerCase(Locale.ROOT).matches("(pier)? ?west.*") ? "west" : "east")
                .orElse(null);
    }

    private List<Keyword> keywords() {
        return reading.options().keywords().stream()
                .flatMap(name -> reading.header().card(name).stream())
                .map(card -> {
                    double number = Reading.numberIn(card);
                    double value = Double.isNaN(number) ? Sexagesimal.parse(card.value()) : number;
                    return new Keyword(card.keyword(), value, card.value().strip());
                })
                .toList();
    }
}
