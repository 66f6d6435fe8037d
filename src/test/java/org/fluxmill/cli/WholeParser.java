package org.fluxmill.cli;

import picocli.CommandLine.Model.CommandSpec;

/** Lends the parser, with every command, to tests in other packages. */
public final class WholeParser {

    private WholeParser() {}

    public static CommandSpec spec() {
        return Main.commandLine().getCommandSpec();
    }
}
