package org.fluxmill.config;

import java.util.Optional;

/**
 * The {@code export.aavso} settings: what the AAVSO asks that the frames do not say. Text not given is empty.
 *
 * @param camera CCD or DSLR
 */
public record AavsoSettings(
        String observerCode,
        String camera,
        Optional<String> filter,
        Optional<String> planet,
        String chart,
        String checkStar) {

    private enum Camera {
        CCD,
        DSLR
    }

    public static AavsoSettings from(Settings settings) {
        Section section = settings.section("export.aavso");
        return new AavsoSettings(
                section.text("observer-code"),
                section.choice("camera", Camera.class).name(),
                section.textUnlessAuto("filter"),
                section.textUnlessAuto("planet"),
                section.text("chart"),
                section.text("check-star"));
    }
}
