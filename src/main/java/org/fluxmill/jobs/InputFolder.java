package org.fluxmill.jobs;

import java.util.List;

/** The input files that lie directly in one folder, by name. */
public record InputFolder(String path, List<InputFile> files) {}
