package org.fluxmill.jobs.internal.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fluxmill.calibration.Applied;
import org.fluxmill.calibration.CalibratedFrame;
import org.fluxmill.calibration.CalibrationOptions;
import org.fluxmill.calibration.Master;
import org.fluxmill.calibration.MasterChoice;
import org.fluxmill.calibration.Nonlinearity;
import org.fluxmill.calibration.OverscanMode;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.image.Region;
import org.fluxmill.jobs.Version;
import org.fluxmill.jobs.internal.frames.FrameClock;
import org.fluxmill.jobs.internal.frames.FrameLoader;
import org.fluxmill.jobs.internal.frames.FrameSetups;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.sky.Equatorial;
import org.fluxmill.sky.Horizontal;
import org.fluxmill.sky.JulianDate;
import org.fluxmill.sky.Vantage;

/** The header of a calibrated frame: the raw one, what was done to it, and the values of Collins et al. 2017, A.6. */
final class CalibratedCards {

    /** Cards about the raw pixels, which would mislead whoever reads the calibrated ones. */
    private static final Pattern OUTDATED = Pattern.compile(
            "BIASSEC|TRIMSEC|DATASEC|PEDESTAL|DATAM(IN|AX)|CBLACK|CWHITE|SATURATE|SATLEV(EL)?|MAXLIN|LINLIMIT");

    private static final double DEGREES_PER_HOUR = 15;

    private CalibratedCards() {}

    /** {@code direction} is the field's, or null to go by the header's pointing. */
    static List<Card> of(
            List<Card> raw, LightFrame light, CalibratedFrame pixels, FrameLoader loader, Equatorial direction) {
        FrameInfo info = light.info();
        List<Card> cards = new ArrayList<>();
        raw.stream()
                .filter(card -> !OUTDATED.matcher(card.keyword()).matches())
                .forEach(card -> cards.add(shifted(card, info.detector().trim())));
        cards.add(Card.number(
                "SATURATE",
                pixels.lowestCalibrated(FrameSetups.saturationAdu(info)),
                "[ADU] pixels above may be saturated"));
        cards.add(Card.number(
                "MAXLIN",
                pixels.lowestCalibrated(info.detector().linearity()),
                "[ADU] pixels above may be non-linear"));
        cards.addAll(times(info, direction != null ? direction : info.pointing()));
        cards.addAll(steps(light, pixels.nonlinearity(), loader));
        return cards;
    }

    /** Trimming moves the reference pixel of a plate solution. */
    private static Card shifted(Card card, Region trim) {
        if (trim == null || !card.keyword().matches("CRPIX[12][A-Z]?")) {
            return card;
        }
        int cut = card.keyword().startsWith("CRPIX1") ? trim.x1() - 1 : trim.y1() - 1;
        return Card.number(card.keyword(), card.asNumber() - cut, card.comment());
    }

    private static List<Card> times(FrameInfo info, Equatorial direction) {
        FrameClock.Reading time = new FrameClock(info, direction).read(null);
        List<Card> cards = new ArrayList<>(List.of(
                Card.number(
                        "JD_SOBS",
                        info.jdUtc() - info.exposure() / 2 / JulianDate.SECONDS_PER_DAY,
                        "JD (UTC) at the start"),
                Card.number("JD_UTC", info.jdUtc(), "JD (UTC) at mid-exposure"),
                Card.number("HJD_UTC", time.hjdUtc(), "heliocentric JD (UTC) at mid-exposure"),
                Card.number("BJD_TDB", time.bjdTdb(), "barycentric JD (TDB) at mid-exposure"),
                Card.number("AIRMASS", time.airmass(), "at mid-exposure")));
        if (direction != null) {
            cards.add(Card.number("RAOBJ2K", direction.raDeg() / DEGREES_PER_HOUR, "[hours] J2000 right ascension"));
            cards.add(Card.number("DECOBJ2K", direction.decDeg(), "[deg] J2000 declination"));
        }
        if (direction != null && info.site() != null) {
            Horizontal seen = Vantage.at(info.jdUtc(), info.site()).horizontal(direction);
            cards.add(Card.number("ALT_OBJ", seen.altitudeDeg(), "[deg] altitude at mid-exposure"));
            cards.add(Card.number("AZ_OBJ", seen.azimuthDeg(), "[deg] azimuth, east of north"));
            cards.add(Card.number("ZD_OBJ", 90 - seen.altitudeDeg(), "[deg] zenith distance"));
            cards.add(Card.number("HA_OBJ", seen.hourAngleHours(), "[hours] hour angle"));
        }
        return cards;
    }

    private static List<Card> steps(LightFrame light, Nonlinearity nonlinearity, FrameLoader loader) {
        MasterChoice choice = light.choice();
        CalibrationOptions options = loader.options();
        Applied before = FrameSetups.applied(light.info());
        String status = (before.bias() || choice.zero() != null ? "B" : "")
                + (before.dark() || choice.dark() != null ? "D" : "")
                + (before.flat() || choice.flat() != null ? "F" : "");
        List<Card> cards = new ArrayList<>(List.of(
                Card.text("CALSTAT", status.isEmpty() ? null : status, "corrected for Bias, Dark, Flat"),
                Card.text("BIASFILE", file(choice.bias()), ""),
                Card.text("DARKFILE", file(choice.dark()), ""),
                Card.text("FLATFILE", file(choice.flat()), ""),
                Card.history("Calibrated by Fluxmill " + Version.number() + " from "
                        + light.info().fileName())));
        boolean overscan =
                FrameSetups.readout(light.info()).overscan() != null && options.overscan() != OverscanMode.NONE;
        note(cards, overscan, "Overscan removed");
        note(cards, choice.bias() != null, "Subtracted master bias " + file(choice.bias()));
        note(
                cards,
                nonlinearity.changesValues(),
                "Linearised with " + nonlinearity.c0() + ", " + nonlinearity.c1() + ", " + nonlinearity.c2() + ", "
                        + nonlinearity.c3());
        note(
                cards,
                choice.dark() != null,
                String.format(
                        Locale.ROOT, "Subtracted master dark %s x %.4f", file(choice.dark()), choice.darkScale()));
        note(cards, choice.flat() != null, "Divided by master flat " + file(choice.flat()));
        note(cards, loader.maskFile() != null, "Masked with " + loader.maskFile());
        note(cards, options.outliers() != null, "Outliers replaced by the local median");
        note(cards, light.info().detector().trim() != null, "Trimmed");
        return cards;
    }

    private static void note(List<Card> cards, boolean done, String step) {
        if (done) {
            cards.add(Card.history(step));
        }
    }

    private static String file(Master master) {
        return master == null ? null : master.file();
    }
}
