package org.fluxmill.jobs.internal.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluxmill.fits.frames.FieldKey;
import org.fluxmill.lake.Partition;

/** One spelling for each field: the lake's, or else the first that is met. */
public final class FieldNames {

    /** Escaped, the longest name still fits in a folder name on any file system. */
    private static final int LONGEST = 72;

    private final Map<String, String> spellings = new HashMap<>();

    public FieldNames(List<Partition> existing) {
        existing.stream()
                .filter(partition -> !partition.isCalibration())
                .forEach(partition -> spellings.putIfAbsent(FieldKey.of(partition.field()), partition.field()));
    }

    /** A name with a suffix that is sure to survive {@link #of}. */
    public static String withSuffix(String name, String suffix) {
        int kept = Math.min(name.codePointCount(0, name.length()), LONGEST - suffix.length());
        return name.substring(0, name.offsetByCodePoints(0, kept)) + suffix;
    }

    public String of(String objectName) {
        String name = objectName.strip();
        if (Partition.CALIBRATION.equals(FieldKey.of(name))) {
            name += "-field";
        }
        if (name.codePointCount(0, name.length()) > LONGEST) {
            name = name.substring(0, name.offsetByCodePoints(0, LONGEST));
        }
        String spelling = name;
        return spellings.computeIfAbsent(FieldKey.of(spelling), key -> spelling);
    }
}
