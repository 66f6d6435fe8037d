package org.fluxmill.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Scanner;
import org.fluxmill.config.Settings;
import org.fluxmill.config.Targets;
import org.fluxmill.jobs.internal.frames.LightFrame;
import org.fluxmill.jobs.internal.masters.MasterSupply;
import org.fluxmill.jobs.internal.measure.MeasureChunk;
import org.fluxmill.jobs.internal.measure.MeasureTodo;
import org.fluxmill.jobs.internal.measure.NightPlanner;
import org.fluxmill.jobs.internal.measure.NightWork;
import org.fluxmill.jobs.internal.run.Session;
import org.fluxmill.lake.Change;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Partition;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Tables;

/**
 * Times the Spark job in which {@code measure} takes frames from their files to Parquet, without what happens once a
 * run or a night: start-up, masters, planning, the preview and the commit. {@code benchmarks/compare} drives it.
 *
 * <p>Its arguments are a folder of one night's frames, a lake, and settings. Each line of its input, {@code STARS CORES
 * PASSES}, has the frames measured that many times over, and is answered with the frames per second.
 */
public final class SteadyMeasure implements Monitor {

    private final Request request;
    private Engine engine;
    private int cores;
    private NightWork work;
    private int stars;

    private SteadyMeasure(Request request) {
        this.request = request;
    }

    public static void main(String[] args) throws IOException {
        Settings settings = Settings.defaults().with(Arrays.copyOfRange(args, 2, args.length));
        Request request = new Request(
                EnumSet.of(Stage.INDEX, Stage.MASTERS),
                List.of(args[0]),
                args[1],
                settings,
                Targets.none(),
                Selection.ALL,
                false,
                "benchmark");
        SteadyMeasure benchmark = new SteadyMeasure(request);
        benchmark.useCores(2);
        Pipeline.run(request, benchmark.engine, benchmark);
        try (LakeWriter writer = LakeWriter.open(new Storage(), request.lake());
                Scanner orders = new Scanner(System.in, StandardCharsets.UTF_8)) {
            while (orders.hasNextInt()) {
                int stars = orders.nextInt();
                benchmark.useCores(orders.nextInt());
                benchmark.plan(writer, stars);
                System.out.println(benchmark.framesPerSecond(writer, orders.nextInt()));
            }
        } finally {
            Engine.stop();
        }
    }

    private void useCores(int wanted) {
        if (wanted != cores) {
            Engine.stop();
            engine = new Engine("local[" + wanted + "]");
            cores = wanted;
        }
    }

    private void plan(LakeWriter writer, int wanted) throws IOException {
        if (wanted == stars) {
            return;
        }
        Lake lake = writer.lake();
        Session session = new Session(
                request.with(request.settings().with("photometry.max-stars=" + wanted)),
                writer,
                engine.cluster(),
                this);
        Partition partition = lake.partitions(Tables.FRAMES).stream()
                .filter(found -> !found.isCalibration())
                .findFirst()
                .orElseThrow();
        MeasureTodo todo = MeasureTodo.of(lake, partition, session.settings(), MasterSupply.prepare(session));
        NightPlanner.Night night = new NightPlanner.Night(todo, todo.frames(lake));
        work = NightWork.whole(
                night, new NightPlanner(session).plan(List.of(night)).get(partition));
        stars = work.plan().plan().stars().size();
        if (stars != wanted) {
            throw new IOException("the frames show only " + stars + " stars");
        }
    }

    private double framesPerSecond(LakeWriter writer, int passes) throws IOException {
        String previewed = work.plan().plan().referenceFrame();
        List<LightFrame> lights = Collections.nCopies(passes, work.fresh()).stream()
                .flatMap(List::stream)
                .filter(light -> !light.row().frameId().equals(previewed))
                .toList();
        Change change = writer.begin();
        List<MeasureChunk> chunks = new NightWork(work.night(), work.plan(), List.of(), lights, 0)
                .chunks(writer.lake(), change, lights.size() / engine.cluster().taskCount() + 1L);
        long start = System.nanoTime();
        List<List<MeasureChunk.Result>> results = engine.cluster().mapOrThrow(chunks, MeasureChunk::run);
        double seconds = (System.nanoTime() - start) / 1e9;
        writer.discard(change);
        if (!results.stream()
                .flatMap(List::stream)
                .allMatch(result -> result.row().ok())) {
            throw new IOException("some frames were rejected");
        }
        return lights.size() / seconds;
    }

    @Override
    public Progress start(String task, long total, String unit) {
        return Progress.HIDDEN;
    }

    @Override
    public void warn(String message) {
        System.err.println(message);
    }
}
