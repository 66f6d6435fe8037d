package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Destinations;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import picocli.CommandLine.Option;

/** The options that say where a file goes once its header is changed. */
final class RewriteOptions {

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Write a copy: to this file, or for several files into this folder.")
    private String out;

    @Option(names = "--in-place", description = "Replace the file itself, whole or not at all.")
    private boolean inPlace;

    @Option(names = "--force", description = "Let --out replace a file that exists, unless it is an input.")
    private boolean force;

    /** Where each file goes; none if neither option is given. */
    List<FileTools.Copy> copies(List<ImageFile> files) throws IOException {
        if (inPlace && out != null) {
            throw new UsageException("give --out or --in-place, not both");
        }
        List<FileTools.Copy> copies = new ArrayList<>();
        Destinations places = new Destinations(files, force);
        Set<String> edited = new HashSet<>();
        for (ImageFile file : files) {
            if (inPlace && edited.add(Destinations.real(file.path()))) {
                copies.add(new FileTools.Copy(file, Destinations.real(file.path())));
            } else if (out != null) {
                copies.add(new FileTools.Copy(
                        file, (files.size() == 1 ? places.file(out) : places.in(out, file.name())).path()));
            }
        }
        return copies;
    }
}
