package org.fluxmill.release.baseline;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.Engine;
import org.fluxmill.workbench.Workbench;

/** The routes that a running workbench answers, over a lake and over loose files. */
final class RouteFacts {

    private static final Path SOURCES = Path.of("src/main/java/org/fluxmill/workbench");
    private static final Pattern REGISTRATION = Pattern.compile("\\.(?:get|post)\\(\\s*\"([a-z/-]+)\"");
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    private RouteFacts() {}

    static Stream<String> all() throws IOException, InterruptedException {
        Set<String> paths = candidates();
        Path lake = Files.createTempDirectory("lake");
        PathUtils.copyDirectory(Path.of("src/test/resources/lakes/v1"), lake);
        try (Workbench ofLake = Workbench.ofLake(lake.toString(), new Engine(null), 0);
                Workbench ofFiles =
                        Workbench.ofFiles(List.of("sample-data/light_0001.fits.fz"), Settings.defaults(), 0)) {
            return Stream.concat(answered("lake", ofLake, paths), answered("files", ofFiles, paths));
        } finally {
            PathUtils.deleteDirectory(lake);
        }
    }

    /** A server does not list its routes, so the source suggests them. */
    private static Set<String> candidates() throws IOException {
        Set<String> paths = new TreeSet<>(Set.of(""));
        try (Stream<Path> tree = Files.walk(SOURCES)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                REGISTRATION
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(name -> paths.add("api/" + name.group(1)));
            }
        }
        return paths;
    }

    /** The requests are empty, so a route that would change or fetch something refuses them, which shows it is there. */
    private static Stream<String> answered(String mode, Workbench workbench, Set<String> paths)
            throws IOException, InterruptedException {
        List<String> facts = new ArrayList<>();
        for (String path : paths) {
            for (String method : List.of("GET", "POST")) {
                HttpRequest request = HttpRequest.newBuilder(workbench.address().resolve(path))
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build();
                int status = HTTP.send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_BAD_REQUEST) {
                    facts.add(mode + " " + method + " /" + path);
                }
            }
        }
        return facts.stream();
    }
}
