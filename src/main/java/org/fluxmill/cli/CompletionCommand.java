package org.fluxmill.cli;

import org.fluxmill.cli.internal.text.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints the shell's completion script. */
@Command(
        name = "completion",
        description = "Print tab completion for bash and zsh.",
        footer = {"", "Example:  source <(fluxmill completion)"})
final class CompletionCommand extends Subcommand {

    @Override
    protected void run() {
        CommandLine everything = Main.commandLine();
        stdout().print(AutoComplete.bash(everything.getCommandName(), everything));
    }
}
