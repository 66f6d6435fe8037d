package org.fluxmill.config.internal;

import java.time.Clock;
import java.util.function.Consumer;
import org.fluxmill.config.RemoteSettings;
import org.fluxmill.config.Settings;
import org.fluxmill.config.UsageException;
import org.fluxmill.remote.Endpoint;
import org.fluxmill.remote.internal.catalogs.Catalogs;
import org.fluxmill.remote.internal.catalogs.Origin;

/** Opens the catalogues that the {@code catalogs} section names. */
public final class CatalogSettings {

    /** A service may work on a whole table or a crowded field for long before it sends a byte. */
    private static final int PATIENCE = 4;

    private CatalogSettings() {}

    /** Checks the settings, and reads nothing. A wrong name or a bad file will be a {@link UsageException}. */
    public static Catalogs catalogs(Settings settings, Consumer<String> say) {
        return catalogs(settings, say, Clock.systemUTC());
    }

    /** The clock dates what is fetched. */
    public static Catalogs catalogs(Settings settings, Consumer<String> say, Clock clock) {
        RemoteSettings.Catalogues section = RemoteSettings.catalogues(settings);
        return new Catalogs(
                new Catalogs.Origins(
                        origin("planets", section.planets()),
                        origin("candidates", section.candidates()),
                        origin("limb-darkening", section.limbDarkening()),
                        origin("stars", section.stars()),
                        section.cache()),
                clock,
                say,
                UsageException::new);
    }

    /** Whether a run without {@code --planet} looks for known planets in its fields. */
    public static boolean findsPlanets(Settings settings) {
        return RemoteSettings.catalogues(settings).findsPlanets();
    }

    /** {@code key} is its setting in the section. */
    public static Origin origin(String key, RemoteSettings.Place place) {
        if (place.file().isPresent()) {
            return new Origin.File(place.file().get(), new CatalogFile("catalogs." + key));
        }
        Endpoint service = place.service().orElseThrow();
        return new Origin.Service(new Endpoint(
                service.url(), service.timeout().multipliedBy(PATIENCE), service.retries(), service.pause()));
    }
}
