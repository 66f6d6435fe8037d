package org.fluxmill.remote.internal.catalogs;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fluxmill.catalog.internal.known.Band;
import org.fluxmill.catalog.internal.known.Measured;
import org.fluxmill.catalog.internal.known.Sequence;
import org.fluxmill.catalog.internal.known.Source;
import org.fluxmill.catalog.internal.known.Variables;

/** Reads the JSON of the AAVSO's Variable Star Plotter and Variable Star Index. */
final class AavsoReplies {

    private AavsoReplies() {}

    static Sequence sequence(String json, Source source) throws IOException {
        JsonNode chart = parse(json, "photometry");
        List<Sequence.Star> stars = new ArrayList<>();
        for (JsonNode star : chart.path("photometry")) {
            Map<String, Measured> mags = new TreeMap<>();
            for (JsonNode listed : star.path("bands")) {
                Band.certainOf(listed.path("band").asText(""))
                        .ifPresent(band -> FieldRows.put(
                                mags,
                                band,
                                listed.path("mag").asDouble(Double.NaN),
                                listed.path("error").asDouble(Double.NaN)));
            }
            FieldRows.position(star.path("ra").asText(""), star.path("dec").asText(""))
                    .ifPresent(
                            at -> stars.add(new Sequence.Star(star.path("auid").asText(""), at, mags)));
        }
        return new Sequence(source, chart.path("chartid").asText(""), stars);
    }

    /** Every value is text, and where nothing was found an array stands for the object. */
    static Variables variables(String json, Source source) throws IOException {
        JsonNode found = parse(json, "VSXObjects").path("VSXObjects").path("VSXObject");
        List<Variables.Star> stars = new ArrayList<>();
        for (JsonNode star : found.isObject() ? List.of(found) : found) {
            FieldRows.position(
                            star.path("RA2000").asText(""),
                            star.path("Declination2000").asText(""))
                    .filter(at -> !star.path("Category").asText("").matches("(?i)constant|non.*"))
                    .flatMap(at -> FieldRows.variable(
                            star.path("Name").asText(""),
                            at,
                            star.path("VariabilityType").asText(""),
                            star.path("Period").asText(""),
                            star.path("MaxMag").asText("")))
                    .ifPresent(stars::add);
        }
        return new Variables(source, stars);
    }

    private static JsonNode parse(String json, String key) throws IOException {
        try {
            JsonNode root = new ObjectMapper().readTree(json);
            if (!root.has(key)) {
                throw new IOException(root.has("errors") ? "it says " + root.get("errors") : "its JSON has no " + key);
            }
            return root;
        } catch (JacksonException malformed) {
            throw new IOException("it is not whole JSON", malformed);
        }
    }
}
