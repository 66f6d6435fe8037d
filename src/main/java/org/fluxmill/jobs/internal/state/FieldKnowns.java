package org.fluxmill.jobs.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.fluxmill.lake.Fingerprint;
import org.fluxmill.lake.KnownVariableRow;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;

/**
 * What each night's analysis must know of its whole field.
 *
 * @param filters those of all its nights; empty unless a comparison has a lone {@code mag}
 */
public record FieldKnowns(List<NightFilter> filters, List<KnownVariableRow> variables) {

    public static final FieldKnowns NONE = new FieldKnowns(List.of(), List.of());

    /** A filter, which may be null, and a night that used it. */
    public record NightFilter(String night, String filter) {}

    public static String path(String field) {
        return StatePaths.ROOT + "/" + Partition.fieldFolder(field) + ".knowns.json";
    }

    public static FieldKnowns read(Lake lake, String field) throws IOException {
        return lake.readJson(path(field), FieldKnowns.class).orElse(NONE);
    }

    /** The field's filters, among which these are in any case. */
    public List<String> filtersWith(Stream<String> own) {
        return Stream.concat(own, filters.stream().map(NightFilter::filter))
                .distinct()
                .toList();
    }

    /** Adds all that one night's analysis takes from here, so that a new filter redoes only the nights that it changes. */
    public void addTo(Fingerprint analysis, String night) {
        List<String> all = filtersWith(Stream.of());
        filters.stream()
                .filter(used -> used.night().equals(night) && !KnownMags.loneServes(used.filter(), all, true))
                .forEach(analysis::add);
        variables.forEach(variable -> analysis.add(variable.starId()).add(variable.name()));
    }
}
