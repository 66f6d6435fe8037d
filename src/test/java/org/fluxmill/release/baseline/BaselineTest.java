package org.fluxmill.release.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the last release offered is still offered. japicmp, in the pom, does the same for Java. */
class BaselineTest {

    @ParameterizedTest
    @EnumSource(names = "COMMANDS", mode = EnumSource.Mode.EXCLUDE)
    void nothingReleasedIsGoneOrChanged(Baseline kind) throws Exception {
        List<String> lost = new ArrayList<>(kind.released());
        assertThat(lost).isNotEmpty();

        lost.removeAll(kind.offered());

        assertThat(lost).as("gone or changed since %s", kind.file()).isEmpty();
    }

    @Test
    void everyReleasedCallStillParses() throws Exception {
        List<String> released = Baseline.COMMANDS.released();
        assertThat(released).isNotEmpty();

        assertThat(CommandFacts.broken(released, Baseline.COMMANDS.offered()))
                .as("changed since %s", Baseline.COMMANDS.file())
                .isEmpty();
    }

    @Test
    void aCommandMayGainAFlagOrAnAliasAndMayRequireLess() {
        List<String> released = facts(flag("--out").required(true));

        assertThat(CommandFacts.broken(released, facts(flag("-o", "--out"), flag("--more"))))
                .isEmpty();
    }

    @Test
    void aCommandMayNotLoseAnAliasChangeAnArityOrRequireMore() {
        List<String> released = facts(flag("-o", "--out"));

        assertThat(CommandFacts.broken(released, facts(flag("--out")))).contains("lost: tool: -o takes 1 text");
        assertThat(CommandFacts.broken(released, facts(flag("-o", "--out").arity("2"))))
                .contains("lost: tool: --out takes 1 text");
        assertThat(CommandFacts.broken(
                        released, facts(flag("-o", "--out"), flag("--more").required(true))))
                .containsExactly("new: tool: --more is required");
    }

    private static OptionSpec.Builder flag(String... names) {
        return OptionSpec.builder(names).type(String.class);
    }

    private static List<String> facts(OptionSpec.Builder... flags) {
        CommandSpec command = CommandSpec.create().name("tool");
        for (OptionSpec.Builder flag : flags) {
            command.addOption(flag.build());
        }
        return CommandFacts.of(command).toList();
    }
}
