package org.fluxmill.exchange.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.config.UsageException;
import org.fluxmill.exchange.ExportFormat;

/** The AAVSO's code for each filter of one file, from that format's own list. */
public final class AavsoFilters {

    private static final String KEY = "export.aavso.filter";

    private final Set<Band> allowed;
    private final Consumer<String> warnings;
    private final Map<String, Band> given = new HashMap<>();

    private AavsoFilters(Set<Band> allowed, List<String> all, ExportFormat.Context context) {
        this.allowed = allowed;
        warnings = context.warnings();
        context.aavso().filter().ifPresent(setting -> read(setting, all));
    }

    public static AavsoFilters ofExoplanet(String filter, ExportFormat.Context context) {
        return new AavsoFilters(EnumSet.allOf(Band.class), Collections.singletonList(filter), context);
    }

    /** Blue-blocking filters have no standard magnitudes. */
    public static AavsoFilters ofExtended(List<String> all, ExportFormat.Context context) {
        return new AavsoFilters(EnumSet.complementOf(EnumSet.of(Band.CBB)), all, context);
    }

    boolean isGiven(String filter) {
        return given.containsKey(name(filter));
    }

    public Band of(String filter) {
        Optional<Band> own = Band.certainOf(filter).filter(allowed::contains);
        if (!isGiven(filter)) {
            if (own.isEmpty()) {
                warnings.accept("the " + Aavso.filterNote(filter) + " is given as O, for other; --set " + KEY
                        + "=CODE names it");
            }
            return own.orElse(Band.O);
        }
        Band band = given.get(name(filter));
        if (band.isTricolour()
                && Band.ofFilter(filter)
                        .filter(Set.of(Band.CV, Band.CR)::contains)
                        .isPresent()) {
            throw new UsageException(KEY + ": " + band + " is one colour, and " + filter + " passes all;"
                    + " for a colour camera, run again with frames.colour");
        }
        if (own.filter(known -> !known.words().equals(band.words())).isPresent()) {
            warnings.accept("the " + Aavso.filterNote(filter) + " is given as " + band + " by " + KEY
                    + ", though its name means " + own.get());
        }
        return band;
    }

    private void read(String setting, List<String> all) {
        List<String> filters = all.stream().map(AavsoFilters::name).distinct().toList();
        if (setting.contains("=")) {
            Arrays.stream(setting.split(",", -1))
                    .map(pair -> pair.split("=", 2))
                    .forEach(pair -> given.put(pair[0].strip(), code(pair.length > 1 ? pair[1] : "")));
        } else if (filters.size() == 1) {
            given.put(filters.get(0), code(setting));
        } else {
            throw new UsageException(KEY + " is one code, and the curves are in " + String.join(", ", filters)
                    + "; choose one with --filter, or give pairs, as in " + KEY + "=\"" + filters.get(0) + "="
                    + code(setting) + "\"");
        }
    }

    private Band code(String typed) {
        return Band.ofCode(typed.strip())
                .filter(allowed::contains)
                .orElseThrow(() -> new UsageException(KEY + ": '" + typed.strip() + "' is not one of this format's"
                        + " codes: " + allowed.stream().map(Band::name).collect(Collectors.joining(", "))));
    }

    private static String name(String filter) {
        return Objects.requireNonNullElse(filter, "");
    }
}
