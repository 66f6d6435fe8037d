package org.fluxmill.cli.internal.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.List;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import org.fluxmill.photometry.Outcome;
import picocli.CommandLine.ExitCode;

/** How the file tools end. */
public final class ToolText {

    private ToolText() {}

    /** Says what failed, and returns the exit code: any failure is the command's. */
    public static int conclude(FileTools.Results<?> results, PrintWriter err) {
        List<String> failures = results.failures();
        if (failures.isEmpty()) {
            return ExitCode.OK;
        }
        failures.stream().skip(1).forEach(failure -> err.println("warning: " + failure));
        err.println("fluxmill: " + RunText.firstOf(failures));
        return ExitCode.SOFTWARE;
    }

    public static int written(FileTools.Results<String> results, PrintWriter out, PrintWriter err) {
        List<String> files = results.values();
        if (!files.isEmpty()) {
            out.println("Wrote " + (files.size() == 1 ? files.get(0) : files.size() + " files"));
        }
        return conclude(results, err);
    }

    /** The value, or a failure in the file's name. */
    public static <T extends Serializable> T require(Outcome<T> outcome, ImageFile file) throws IOException {
        if (outcome instanceof Outcome.Rejected<T> rejected) {
            throw file.fault(rejected.reason());
        }
        return ((Outcome.Done<T>) outcome).value();
    }
}
