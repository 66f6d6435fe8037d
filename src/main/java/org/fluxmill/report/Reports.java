package org.fluxmill.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.report.internal.text.HtmlTable;

/** Renders pages that need no other file and no network. Thread-safe. */
public final class Reports {

    private static final String OWN = "/org/fluxmill/report/";
    private static final String WEB = "/org/fluxmill/web/";
    /** The folder of the chart library on the class path. */
    public static final String UPLOT = "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/";

    private static final String STYLE = resource(UPLOT + "dist/uPlot.min.css")
            + resource(WEB + "plot/plot.css")
            + resource(WEB + "plot/history.css")
            + resource(WEB + "report/report.css");
    private static final String SCRIPT =
            "/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js")
                    + joined(
                            "base/dom",
                            "plot/marks",
                            "plot/axes",
                            "plot/spans",
                            "plot/plot",
                            "report/charts",
                            "plot/history",
                            "report/histories");
    private static final Mustache TEMPLATE =
            new DefaultMustacheFactory(name -> new StringReader(resource(OWN + name))).compile("page.mustache");

    /** The scope of {@code page.mustache}; {@code indexLink} and {@code archive} may be null. */
    private record Page(
            String title,
            String indexLink,
            Archive archive,
            List<Article> articles,
            String more,
            List<Panel> closing,
            String style,
            String script) {}

    private record Archive(String facts, String lead, HtmlTable table, List<Panel> histories) {}

    private Reports() {}

    /** The page of one observation, with a link back to the index. */
    public static String page(Observation observation, String indexLink) {
        return page(observation, indexLink, Downloads.NONE);
    }

    /** As {@link #page(Observation, String)}, with figures to download. */
    public static String page(Observation observation, String indexLink, Downloads downloads) {
        return render(title(observation), indexLink, null, List.of(Article.of(observation, downloads)), List.of());
    }

    /**
     * The front page of a lake.
     *
     * @param digests every observation, of which it lists each unless the only one is shown in full
     * @param inFull the observations to show on this page itself
     * @param strays files that were set aside and belong to no observation
     * @param histories the targets that have a page across nights
     */
    public static String index(
            List<Digest> digests,
            List<Observation> inFull,
            List<Observation.Frame> strays,
            List<TargetHistory.Summary> histories) {
        return index(digests, inFull, strays, histories, observation -> Downloads.NONE);
    }

    /** As {@link #index(List, List, List, List)}, with figures to download for those shown in full. */
    public static String index(
            List<Digest> digests,
            List<Observation> inFull,
            List<Observation.Frame> strays,
            List<TargetHistory.Summary> histories,
            Function<Observation, Downloads> downloads) {
        return index(digests, inFull, strays, histories, downloads, "");
    }

    /** As {@link #index(List, List, List, List, Function)}, with HTML to stand above the table of observations. */
    public static String index(
            List<Digest> digests,
            List<Observation> inFull,
            List<Observation.Frame> strays,
            List<TargetHistory.Summary> histories,
            Function<Observation, Downloads> downloads,
            String leadHtml) {
        List<Article> articles = inFull.stream()
                .map(one -> Article.of(one, downloads.apply(one)))
                .toList();
        if (digests.size() == 1 && inFull.size() == 1) {
            return render(title(inFull.get(0)), null, null, articles, strays);
        }
        Archive archive = new Archive(
                ArchiveTable.facts(digests),
                leadHtml,
                digests.isEmpty() ? null : ArchiveTable.of(digests),
                histories.isEmpty() ? List.of() : List.of(HistoryPanels.list(histories)));
        return render("Observations", null, archive, articles, strays);
    }

    /** The page of a field's targets across their nights. */
    public static String history(String field, List<TargetHistory> targets, String indexLink) {
        return history(field, targets, indexLink, "");
    }

    /** As {@link #history(String, List, String)}, with HTML to follow the targets. */
    public static String history(String field, List<TargetHistory> targets, String indexLink, String moreHtml) {
        List<Article> articles = targets.stream().map(HistoryPanels::article).toList();
        return TEMPLATE.execute(
                        new StringWriter(),
                        new Page(
                                field + " across nights",
                                indexLink,
                                null,
                                articles,
                                moreHtml,
                                List.of(),
                                STYLE,
                                SCRIPT))
                .toString();
    }

    private static String title(Observation observation) {
        return observation.field() + ", " + observation.night();
    }

    private static String render(
            String title, String indexLink, Archive archive, List<Article> articles, List<Observation.Frame> strays) {
        List<Panel> closing =
                strays.isEmpty() ? List.of() : List.of(NightPanels.setAside("Other files set aside", strays));
        return TEMPLATE.execute(
                        new StringWriter(), new Page(title, indexLink, archive, articles, "", closing, STYLE, SCRIPT))
                .toString();
    }

    /** Modules as one, since a page that is a single file can import nothing. Each follows those that it uses. */
    private static String joined(String... modules) {
        return Stream.of(modules)
                .flatMap(module -> resource(WEB + module + ".js").lines())
                .filter(line -> !line.startsWith("import "))
                .collect(Collectors.joining("\n"));
    }

    private static String uplotVersion() {
        return resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
                .lines()
                .filter(line -> line.startsWith("version="))
                .map(line -> line.substring(line.indexOf('=') + 1))
                .findFirst()
                .orElseThrow();
    }

    private static String resource(String name) {
        try (InputStream in = Reports.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
