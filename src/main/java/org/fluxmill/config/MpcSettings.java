package org.fluxmill.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code export.mpc} settings: what the Minor Planet Center asks that the frames do not say.
 *
 * @param headings whole header lines, such as {@code OBS A. Name}
 */
public record MpcSettings(String observatoryCode, List<String> headings, Optional<String> band, boolean discovery) {

    public static MpcSettings from(Settings settings) {
        Section section = settings.section("export.mpc");
        if (!section.text("observatory-code").matches("[0-9A-Z]{3}")) {
            throw section.invalid("observatory-code", "three capitals or digits, such as G96");
        }
        if (!section.isAuto("band") && !section.text("band").matches("[A-Za-z]")) {
            throw section.invalid("band", "auto, or one letter");
        }
        List<String> headings = Stream.of(
                        heading(section, "CON", "contact"),
                        heading(section, "OBS", "observers"),
                        heading(section, "MEA", "measurers"),
                        heading(section, "TEL", "telescope"),
                        heading(section, "NET", "catalogue"),
                        heading(section, "ACK", "acknowledgement"))
                .flatMap(Optional::stream)
                .toList();
        return new MpcSettings(
                section.text("observatory-code"), headings, section.textUnlessAuto("band"), section.flag("discovery"));
    }

    private static Optional<String> heading(Section section, String tag, String key) {
        String text = section.text(key).strip();
        if (!text.matches("[ -~]{0,76}")) {
            throw section.invalid(key, "one line of at most 76 plain ASCII characters");
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(tag + " " + text);
    }
}
