package org.fluxmill.config;

import java.util.Locale;
import java.util.Optional;

/** The catalogues of standards and of variables, and the {@code magnitudes} section. */
public record MagnitudeSettings(Choice sequences, Choice apass, Choice variables, boolean colourTerms) {

    /**
     * What is to be done about one catalogue.
     *
     * @param place empty unless it is asked for
     * @param keeps whether what a lake has from it stands
     */
    public record Choice(Optional<RemoteSettings.Place> place, boolean keeps) {}

    public static MagnitudeSettings from(Settings settings) {
        return new MagnitudeSettings(
                choice(settings, "sequences", "https://app.aavso.org/vsp/api/chart"),
                choice(settings, "apass", "https://tapvizier.cds.unistra.fr/TAPVizieR/tap"),
                choice(settings, "variables", "https://vsx.aavso.org/index.php"),
                settings.section("magnitudes").flag("colour-terms"));
    }

    private static Choice choice(Settings settings, String key, String usual) {
        Section section = settings.section("catalogs");
        return switch (section.text(key).toLowerCase(Locale.ROOT)) {
            case "auto" -> new Choice(Optional.empty(), true);
            case "none" -> new Choice(Optional.empty(), false);
            case "online" ->
                new Choice(
                        Optional.of(new RemoteSettings.Place(
                                Optional.of(RemoteSettings.endpoint(settings, usual)), Optional.empty())),
                        true);
            default -> new Choice(Optional.of(RemoteSettings.place(settings, section, key)), true);
        };
    }
}
