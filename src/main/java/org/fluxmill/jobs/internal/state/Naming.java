package org.fluxmill.jobs.internal.state;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import org.fluxmill.config.TargetRow;
import org.fluxmill.fits.frames.FrameInfo;
import org.fluxmill.lake.Fingerprint;

/**
 * A row of the targets file, and how far it has got towards a star of one field.
 *
 * @param night the night of the frame that its x and y are on, once that is found; otherwise null
 * @param starId null until it is placed
 * @param reason why it could not be placed, or null
 * @param doubted whether only the pixels of its night can tell if it marks something that moves
 */
public record Naming(TargetRow row, String night, String frameId, Integer starId, String reason, boolean doubted)
        implements Serializable {

    public Naming(TargetRow row, String night, String frameId, Integer starId, String reason) {
        this(row, night, frameId, starId, reason, false);
    }

    public static Naming of(TargetRow row) {
        return new Naming(row, null, null, null, null);
    }

    /** Whether the row's {@code frame} is this one, give or take case, folders and compression. */
    public static boolean namesFrame(TargetRow row, FrameInfo frame) {
        String wanted = plain(row.frame());
        String path = plain(frame.path());
        return path.equals(wanted) || path.endsWith("/" + wanted.replaceFirst("^(\\.{1,2}/)+", ""));
    }

    private static String plain(String path) {
        return path.replace('\\', '/').toLowerCase(Locale.ROOT).replaceFirst("\\.(fz|gz|bz2)$", "");
    }

    public boolean placed() {
        return starId != null;
    }

    /** The same for rows that point at the same place, whatever else they say. */
    public String place() {
        Record where = row.pixel() != null ? row.pixel() : row.position();
        Fingerprint key = new Fingerprint().add(row.frame());
        if (row.pixel() == null && row.motion() != null) {
            key.add(row.motion());
        }
        return (where == null ? key.add(row.name()) : key.add(where)).hex();
    }

    /** Whether the row is known to be about this field, as opposed to being tried on every field. */
    public boolean belongs() {
        return placed() || row.field() != null || (row.frame() != null && frameId != null);
    }

    public Naming forRow(TargetRow edited) {
        return new Naming(edited, night, frameId, starId, reason, doubted);
    }

    public Naming onFrame(String frameNight, String id) {
        return new Naming(row, frameNight, id, starId, null);
    }

    public Naming at(int star) {
        return new Naming(row, night, frameId, star, null);
    }

    public Naming inDoubt() {
        return new Naming(row, night, frameId, starId, reason, true);
    }

    public Naming refused(String why) {
        return new Naming(row, night, frameId, null, Objects.requireNonNull(why));
    }

    public String complaint() {
        return "targets line " + row.line() + ": " + row.name() + " is not placed: " + reason;
    }
}
