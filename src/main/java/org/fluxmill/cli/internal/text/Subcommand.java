package org.fluxmill.cli.internal.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fluxmill.exchange.Json;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams, a monitor on the second, and an exit code that is 0 until it is set. */
public abstract class Subcommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    private ConsoleMonitor monitor;
    private int exitCode = ExitCode.OK;

    protected abstract void run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        run();
        return exitCode;
    }

    protected final PrintWriter stdout() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter stderr() {
        return spec.commandLine().getErr();
    }

    /** Made on first need, so that a command with nothing to report does not load the progress bar. */
    protected final ConsoleMonitor monitor() {
        if (monitor == null) {
            monitor = new ConsoleMonitor(stderr());
        }
        return monitor;
    }

    protected final void printJson(Record value) {
        stdout().println(Json.indented(value));
    }

    /** Says why the work has failed, and sets the exit code to 1. It does not end {@link #run}. */
    protected final void fail(String problem) {
        stderr().println("fluxmill: " + problem);
        exitCode = ExitCode.SOFTWARE;
    }

    protected final void setExitCode(int code) {
        exitCode = code;
    }

    /** The whole command line, quoted as a shell would need it. */
    protected final String typed() {
        return spec.root().commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "fluxmill ", ""));
    }
}
