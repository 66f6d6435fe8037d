package org.fluxmill.cli.internal.text;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fluxmill.fits.frames.Detector;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameKind;
import org.fluxmill.fits.frames.ImageAddress;
import org.fluxmill.fits.frames.Processing;
import org.fluxmill.fits.frames.Quantity;
import org.fluxmill.image.Region;
import org.fluxmill.jobs.Inspection.Frame;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Sexagesimal;
import org.fluxmill.sky.Site;

/** What is known of one frame, in words, each fact with the cards behind it. */
final class FrameFacts {

    private static final MathContext SHOWN_DIGITS = new MathContext(7);
    private static final String UNKNOWN = "unknown";

    record Fact(String label, String value, String source) {}

    private final Frame frame;
    private final FrameInfo info;
    private final List<Fact> facts = new ArrayList<>();

    private FrameFacts(Frame frame) {
        this.frame = frame;
        this.info = frame.info();
    }

    static List<Fact> of(Frame frame) {
        FrameFacts sheet = new FrameFacts(frame);
        sheet.add("set aside", frame.info().reason());
        if (frame.info().width() > 0) {
            sheet.addIdentity();
            sheet.addCamera();
        }
        if (frame.info().kind() == FrameKind.LIGHT) {
            sheet.addPlace();
            sheet.addResponse(frame.info().detector());
        }
        return sheet.facts;
    }

    static String kind(FrameInfo info) {
        return (info.master() ? "master " : "") + info.kind().word();
    }

    static String plain(double value) {
        return RecordText.rounded(value, SHOWN_DIGITS);
    }

    private void addIdentity() {
        add("kind", kind(info), Quantity.KIND);
        add("profile", info.profile());
        add("night", frame.night());
        add("field", info.kind() == FrameKind.LIGHT ? frame.field() : null, Quantity.OBJECT);
        add("filter", info.filter(), Quantity.FILTER);
        add("exposure", amount(info.exposure(), " s"), Quantity.EXPOSURE, Quantity.CYCLE_TIME);
        add(
                "middle",
                Double.isNaN(info.jdUtc())
                        ? UNKNOWN
                        : JulianDate.toInstant(info.jdUtc()).toString(),
                Quantity.START,
                Quantity.TIME_OF_DAY,
                Quantity.MIDDLE,
                Quantity.END,
                Quantity.BARYCENTRIC,
                Quantity.HELIOCENTRIC);
        if (!Double.isNaN(info.clockBjdTdb())) {
            add("BJD_TDB", String.format(Locale.ROOT, "%.6f, by the header's own clock", info.clockBjdTdb()));
        }
    }

    private void addCamera() {
        ImageAddress address = info.address();
        add(
                "image",
                info.width() + " x " + info.height()
                        + (address.hdu() > 0 ? ", extension " + address.hdu() : "")
                        + (address.plane() > 0 ? ", plane " + (address.plane() + 1) : "")
                        + (address.summedPlanes() > 1 ? ", colours summed" : "")
                        + (address.superpixel() > 1 && address.sumsColours() ? ", Bayer cells summed" : "")
                        + (address.colour() == null
                                ? ""
                                : ", " + address.colour().name().toLowerCase(Locale.ROOT) + " pixels"),
                Quantity.BAYER);
        add("camera", info.camera().name(), Quantity.CAMERA);
        add("binning", info.camera().binX() + " x " + info.camera().binY(), Quantity.BIN_X, Quantity.BIN_Y);
        add("gain setting", amount(info.camera().gainSetting(), ""), Quantity.GAIN_SETTING);
        add("temperature", amount(info.camera().temperatureC(), " C"), Quantity.TEMPERATURE);
        Processing done = info.processing();
        String steps = (done.bias() ? "bias " : "") + (done.dark() ? "dark " : "") + (done.flat() ? "flat " : "");
        add(
                "already done",
                done.calibrated() ? steps.strip() : null,
                Quantity.CALIBRATED,
                Quantity.BIAS_DONE,
                Quantity.DARK_DONE,
                Quantity.FLAT_DONE);
        add("pedestal", done.pedestal() == 0 ? null : amount(done.pedestal(), " ADU"), Quantity.PEDESTAL);
        add("overscan", section(info.detector().overscan()), Quantity.OVERSCAN);
        add("trim", section(info.detector().trim()), Quantity.TRIM);
    }

    private void addPlace() {
        Site site = info.site();
        add(
                "site",
                site == null
                        ? UNKNOWN
                        : compass(site.latitudeDeg(), " N", " S") + ", " + compass(site.longitudeDeg(), " E", " W"),
                Quantity.LATITUDE,
                Quantity.LONGITUDE);
        Equatorial pointing = info.pointing();
        add(
                "pointing",
                pointing == null
                        ? UNKNOWN
                        : Sexagesimal.formatRa(pointing.raDeg()) + " " + Sexagesimal.formatDec(pointing.decDeg()),
                Quantity.RA,
                Quantity.DEC);
        add("pier side", info.pierSide(), Quantity.PIER_SIDE);
    }

    private void addResponse(Detector detector) {
        add("gain", amount(detector.gain(), detector.gainAssumed() ? " e-/ADU, assumed" : " e-/ADU"), Quantity.GAIN);
        add("read noise", amount(detector.readNoise(), " e-"), Quantity.READ_NOISE);
        add("dark current", amount(detector.darkCurrent(), " e-/s"), Quantity.DARK_CURRENT);
        add("saturation", amount(detector.saturation(), " ADU"), Quantity.SATURATION);
        add("linear to", amount(detector.linearity(), " ADU"), Quantity.LINEARITY);
    }

    /** Adds a fact, unless its value is null. */
    private void add(String label, String value, Quantity... behind) {
        if (value != null) {
            String source = Arrays.stream(behind)
                    .map(quantity -> frame.sources().get(quantity.key()))
                    .filter(Objects::nonNull)
                    .distinct()
                    .collect(Collectors.joining("; "));
            facts.add(new Fact(label, value, source));
        }
    }

    private static String amount(double value, String unit) {
        return Double.isFinite(value) ? plain(value) + unit : null;
    }

    private static String compass(double degrees, String positive, String negative) {
        return plain(Math.abs(degrees)) + (degrees < 0 ? negative : positive);
    }

    private static String section(Region region) {
        return region == null
                ? null
                : "[" + region.x1() + ":" + region.x2() + "," + region.y1() + ":" + region.y2() + "]";
    }
}
