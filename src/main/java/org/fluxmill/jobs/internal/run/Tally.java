package org.fluxmill.jobs.internal.run;

/** How much a stage did: partitions redone, partitions found up to date, and the frames in the former. */
public record Tally(int done, int skipped, long frames) {

    public static final Tally NOTHING = new Tally(0, 0, 0);

    public static Tally done(long frames) {
        return new Tally(1, 0, frames);
    }

    public static Tally skipped(int partitions) {
        return new Tally(0, partitions, 0);
    }

    public Tally plus(Tally other) {
        return new Tally(done + other.done, skipped + other.skipped, frames + other.frames);
    }
}
