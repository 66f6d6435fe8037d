package org.fluxmill.workbench;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fluxmill.config.Settings;
import org.fluxmill.jobs.Engine;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;

/** Serves a lake, or some loose frames, to a browser on this machine. */
public final class Workbench implements AutoCloseable {

    /** A browser opens six connections, and a slow query must not hold up the pointer. */
    private static final int THREADS = 8;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Gate gate;
    private final Runnable closing;

    /** Gives the settings as they are now. */
    @FunctionalInterface
    public interface SettingsSource {
        Settings load() throws IOException;
    }

    private Workbench(Routes routes, int port, Runnable closing) throws IOException {
        this.closing = closing;
        // Without it each small reply waits 40 ms for an acknowledgement, and the pointer photometer stutters.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (BindException e) {
            throw new IOException("port " + port + " cannot be used: " + e.getMessage(), e);
        }
        gate = new Gate(server.getAddress(), routes);
        server.createContext("/", gate);
        server.setExecutor(threads);
        server.start();
    }

    /** Starts serving a lake; port 0 takes any free one. Only the SQL box and updates start the engine. */
    public static Workbench ofLake(String location, Engine engine, int port) throws IOException {
        return ofLake(location, new SettingsFile(Lake.open(new Storage(), location))::settings, engine, port);
    }

    /** The same with settings beyond the lake's own, such as catalogues. They must not bear on the analysis. */
    public static Workbench ofLake(String location, SettingsSource settings, Engine engine, int port)
            throws IOException {
        Lake lake = Lake.open(new Storage(), location);
        LakeShelf shelf = new LakeShelf(lake, settings::load);
        Curves curves = new Curves(shelf);
        Updates updates = new Updates(shelf, engine);
        StarNaming naming = new StarNaming(shelf, curves, updates);
        Handouts handouts = new Handouts(shelf, engine);
        Templates templates = new Templates(lake);
        Histories histories = new Histories(lake, shelf);
        return new Workbench(
                common(shelf)
                        .get("thumbnail", call -> Reply.json(Thumbnail.of(shelf.night(call.partition()))))
                        .get("templates", call -> Reply.json(templates.read()))
                        .post("templates", call -> Reply.json(templates.change(call.body(Templates.Edit.class))))
                        .post("curve", call -> Reply.json(curves.analyse(call.body(Curves.Request.class))))
                        .post("save", call -> Reply.json(curves.save(call.body(Curves.Request.class))))
                        .post("name", call -> Reply.json(naming.name(call.body(StarNaming.Request.class))))
                        .get("update", call -> Reply.json(updates.status(call.partition())))
                        .post("update", call -> Reply.json(updates.start(call.body(Partition.class), false)))
                        .post("figure", call -> Reply.json(handouts.figure(call.body(Handouts.Request.class))))
                        .post("export", call -> Reply.json(handouts.export(call.body(Handouts.Request.class))))
                        .get("history-revision", call -> Reply.json(histories.revision(call)))
                        .get("history-stars", call -> Reply.json(histories.stars(call)))
                        .get("history", call -> Reply.json(histories.view(call)))
                        .get("fold", call -> Reply.json(histories.fold(call)))
                        .report(new ReportFiles(lake))
                        .post("sql", call -> Reply.json(SqlAnswer.of(lake, engine, call.body(SqlAnswer.Query.class)))),
                port,
                updates::close);
    }

    /** Starts serving files, folders or globs, with no lake. */
    public static Workbench ofFiles(List<String> inputs, Settings settings, int port) throws IOException {
        return new Workbench(common(new FileShelf(inputs, settings)), port, () -> {});
    }

    private static Routes common(Shelf shelf) {
        Viewer viewer = new Viewer(shelf);
        return new Routes()
                .get("archive", call -> Reply.json(shelf.archive()))
                .get(
                        "revision",
                        call -> Reply.json(
                                shelf.revision(call.has("night") ? List.of(call.partition()) : shelf.partitions())))
                .get("night", call -> Reply.json(shelf.describe(call.partition())))
                .get("frame", call -> Reply.json(viewer.facts(call)))
                .get("pixels", viewer::pixels)
                .get("probe", call -> Reply.json(viewer.probe(call)))
                .get("identify", call -> Reply.json(Identification.of(shelf.settings(), call)))
                .post("header", call -> Reply.json(viewer.rewrite(call)))
                .post("targets", call -> TargetsFile.of(call.body(TargetsFile.Rows.class)));
    }

    /** The address to open. Its path is the secret that lets a browser in. */
    public URI address() {
        return gate.address();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        closing.run();
    }
}
