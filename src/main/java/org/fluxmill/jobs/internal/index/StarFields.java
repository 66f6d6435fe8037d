package org.fluxmill.jobs.internal.index;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fluxmill.fits.FitsException;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.fits.frames.FrameReader;
import org.fluxmill.image.FramePixels;
import org.fluxmill.jobs.internal.run.Batches;
import org.fluxmill.lake.Storage;
import org.fluxmill.photometry.Survey;

/**
 * One night's frames, told apart by the stars that they show.
 *
 * @param fieldOfFrame for each frame, an index into {@code examples}
 * @param examples each field's frame with the most stars; its survey is null if no frame shows any
 */
record StarFields(int[] fieldOfFrame, List<Example> examples) implements Serializable {

    /** Frames looked at before concluding that a night has one field. */
    private static final int SAMPLES = 8;

    /** Fewer stars than this may be cloud, which is not a new field. */
    private static final int LEAST_STARS = 3;

    record Example(FrameInfo frame, Survey survey) implements Serializable {}

    static StarFields of(Storage storage, List<FrameInfo> frames) throws IOException {
        List<Integer> inTime = IntStream.range(0, frames.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> frames.get(i).jdUtc()))
                .toList();
        List<Integer> sample = new ArrayList<>(Batches.spread(inTime, SAMPLES));
        // A telescope that alternates between fields could show the same one in every evenly spaced frame.
        sample.add(1, inTime.get(Math.min(1, inTime.size() - 1)));
        StarFields sampled = group(storage, frames, sample);
        if (sampled.examples.size() == 1) {
            return new StarFields(new int[frames.size()], sampled.examples);
        }
        return group(storage, frames, inTime);
    }

    static Optional<Survey> survey(Storage storage, FrameInfo frame) throws IOException {
        try {
            FrameReader reader = FrameReader.open(frame, storage.source(Storage.path(frame.path())));
            return Optional.of(Survey.of(frame.path(), FramePixels.of(reader.read())))
                    .filter(survey -> survey.starCount() >= LEAST_STARS);
        } catch (FitsException unreadable) {
            return Optional.empty(); // Measuring meets it again, and records why.
        }
    }

    private static StarFields group(Storage storage, List<FrameInfo> frames, List<Integer> chosen) throws IOException {
        int[] fieldOfFrame = new int[frames.size()];
        List<Example> best = new ArrayList<>();
        List<Survey> latest = new ArrayList<>();
        int field = 0;
        for (int index : chosen) {
            Optional<Survey> seen = survey(storage, frames.get(index));
            if (seen.isPresent()) {
                Survey survey = seen.get();
                // The latest frame follows a drifting field; the best one outlasts a spell of cloud.
                field = IntStream.range(0, best.size())
                        .filter(i ->
                                survey.showsSameStarsAs(latest.get(i)) || survey.showsSameStarsAs(best.get(i).survey))
                        .findFirst()
                        .orElse(best.size());
                if (field == best.size()) {
                    best.add(new Example(frames.get(index), survey));
                    latest.add(survey);
                } else if (survey.starCount() > best.get(field).survey.starCount()) {
                    best.set(field, new Example(frames.get(index), survey));
                }
                latest.set(field, survey);
            }
            fieldOfFrame[index] = field;
        }
        return best.isEmpty()
                ? new StarFields(fieldOfFrame, List.of(new Example(frames.get(0), null)))
                : new StarFields(fieldOfFrame, best).withoutStrays(chosen);
    }

    /** A frame that matches no other is more likely spoiled than a field of its own, and joins its neighbour's. */
    private StarFields withoutStrays(List<Integer> chosen) {
        int[] sizes = new int[examples.size()];
        chosen.stream().distinct().forEach(index -> sizes[fieldOfFrame[index]]++);
        List<Integer> kept = IntStream.range(0, sizes.length)
                .filter(i -> sizes[i] > 1)
                .boxed()
                .toList();
        boolean sampled = chosen.stream().distinct().count() < fieldOfFrame.length;
        if (kept.isEmpty() || sampled) {
            return this;
        }
        int[] renumbered = Arrays.copyOf(fieldOfFrame, fieldOfFrame.length);
        int field = 0;
        for (int index : chosen) {
            field = kept.contains(fieldOfFrame[index]) ? kept.indexOf(fieldOfFrame[index]) : field;
            renumbered[index] = field;
        }
        return new StarFields(renumbered, kept.stream().map(examples::get).toList());
    }
}
