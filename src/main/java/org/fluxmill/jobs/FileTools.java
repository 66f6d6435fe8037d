package org.fluxmill.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.HeaderEdit;
import org.fluxmill.image.Formula;
import org.fluxmill.image.Image;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.run.Cluster;
import org.fluxmill.numerics.Robust;

/** Header edits, arithmetic and statistics on files outside any lake. One file is done here, and several on Spark. */
public record FileTools(Engine engine, Monitor monitor) {

    /** A file to edit, and where its copy goes. */
    public record Copy(ImageFile from, String to) implements Serializable {}

    /** The pixels of one file; {@code blank} counts those without a value, which the rest leave out. */
    public record Statistics(
            String file,
            int width,
            int height,
            long blank,
            double min,
            double max,
            double mean,
            double median,
            double stddev,
            double sum)
            implements Serializable {

        static Statistics of(ImageFile file) throws IOException {
            Image image = file.readGrey().channels().get(0);
            double[] values = image.finiteValues().toArray();
            return new Statistics(
                    file.path(),
                    image.width(),
                    image.height(),
                    (long) image.pixels().length - values.length,
                    StatUtils.min(values),
                    StatUtils.max(values),
                    StatUtils.mean(values),
                    Robust.median(values),
                    Math.sqrt(StatUtils.variance(values)),
                    StatUtils.sum(values));
        }
    }

    /** One result of a formula. It takes its header from the operand numbered {@code lead}. */
    @SuppressWarnings("serial") // The JDK's immutable lists are serializable.
    private record Calculation(String formula, List<ImageFile> operands, int lead, ImageFile result)
            implements Serializable {

        String run() throws IOException {
            Formula parsed = Formula.parse(formula);
            List<ImageFile.Content> contents = new ArrayList<>();
            for (ImageFile operand : operands) {
                contents.add(operand.readGrey());
            }
            List<Image> images =
                    contents.stream().map(content -> content.channels().get(0)).toList();
            List<Card> cards = new ArrayList<>(contents.get(lead).cards());
            cards.add(Card.history("Fluxmill math: " + formula));
            for (int i = 0; i < images.size(); i++) {
                Size.of(images.get(lead)).require(Size.of(images.get(i)), operands.get(i));
                cards.add(Card.history(
                        parsed.names().get(i) + " = " + operands.get(i).name()));
            }
            result.write(parsed.apply(images), cards);
            return result.path();
        }
    }

    /** The size of an image. */
    public record Size(int width, int height) implements Serializable {

        public static Size of(Image image) {
            return new Size(image.width(), image.height());
        }

        /** Fails, in the name of the other's file, unless the two are equal. */
        public void require(Size other, ImageFile file) throws IOException {
            if (!equals(other)) {
                throw file.fault(
                        "it is " + other.width + "x" + other.height + ", and the others are " + width + "x" + height);
            }
        }
    }

    /** What some files gave, and why the others failed. */
    public record Results<R>(List<R> values, List<String> failures) {}

    public Results<String> edit(List<Copy> copies, HeaderEdit edit, Integer hdu) {
        return each("header", copies, copy -> {
            copy.from().edit(edit, hdu, copy.to());
            return copy.to();
        });
    }

    public Results<Statistics> statistics(List<ImageFile> files) {
        return each("statistics", files, Statistics::of);
    }

    /**
     * Evaluates a formula, given the files for each of its names in turn. Stacks are paired in order, and a single
     * image serves them all. {@code out} is a file for one result, and a folder for several.
     */
    public Results<String> calculate(String formula, List<List<ImageFile>> stacks, String out, boolean overwrite)
            throws IOException {
        List<Integer> sizes = stacks.stream().map(List::size).toList();
        int count = Collections.max(sizes);
        if (sizes.stream().anyMatch(size -> size != 1 && size != count)) {
            throw new UsageException("stacks must be equally long, or single images; these have " + sizes + " files");
        }
        int lead = sizes.indexOf(count);
        Destinations places =
                new Destinations(stacks.stream().flatMap(List::stream).toList(), overwrite);
        List<Calculation> calculations = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            List<ImageFile> operands = stacks.stream()
                    .map(stack -> stack.get(index % stack.size()))
                    .toList();
            calculations.add(new Calculation(
                    formula,
                    operands,
                    lead,
                    count == 1
                            ? places.fits(out)
                            : places.in(out, operands.get(lead).fitsName())));
        }
        return each("math", calculations, Calculation::run);
    }

    <T, R> Results<R> each(String what, List<T> items, Cluster.Task<T, R> task) {
        List<Attempt<R>> attempts;
        if (items.size() == 1) {
            attempts = List.of(Attempt.of(() -> task.apply(items.get(0))));
        } else {
            try (Monitor.Progress progress = monitor.start(what, items.size(), "files")) {
                attempts = engine.cluster().map(items, item -> 1, progress, task);
            }
        }
        return new Results<>(
                attempts.stream()
                        .filter(attempt -> !attempt.failed())
                        .map(Attempt::value)
                        .toList(),
                attempts.stream().filter(Attempt::failed).map(Attempt::failure).toList());
    }
}
