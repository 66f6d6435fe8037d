package org.fluxmill.release.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.fluxmill.cli.WholeParser;
import org.fluxmill.testing.Fluxmill;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command line as facts, such as {@code fluxmill sql: --format accepts csv}. */
final class CommandFacts {

    /** Ends the one kind of fact that may go, and may not come. */
    private static final String REQUIRED = " is required";

    /** Calls that end in a flag whose words the command checks itself, so that only its refusal lists them. */
    private static final List<String> OWN_CHOICES = List.of(
            "align in.fits --out out --by",
            "align in.fits --out out --combine",
            "align in.fits --out out --resampling",
            "convert --equinox",
            "convert --table in.csv --time-column time --time-kind",
            "export --lake lake --target star --out - --format",
            "math in.fits --out out.fits --combine",
            "render in.fits --out out.png --stretch");

    private static final Pattern CHOICES = Pattern.compile("one of (.*?)(, not '.*)?$");

    private CommandFacts() {}

    static Stream<String> all() {
        return Stream.concat(of(WholeParser.spec()), OWN_CHOICES.stream().flatMap(CommandFacts::ownChoices));
    }

    static Stream<String> of(CommandSpec command) {
        List<String> facts = new ArrayList<>();
        command.names().forEach(name -> facts.add("is called " + name));
        command.options().forEach(option -> facts.addAll(flag(option)));
        command.positionalParameters().forEach(parameter -> facts.addAll(positional(parameter)));
        return Stream.concat(
                facts.stream().map(fact -> command.qualifiedName() + ": " + fact),
                command.subcommands().values().stream().flatMap(child -> of(child.getCommandSpec())));
    }

    /** The released facts that no longer hold, and what a released command has come to require. */
    static List<String> broken(List<String> released, List<String> offered) {
        List<String> commands = released.stream().map(CommandFacts::command).toList();
        Stream<String> lost = released.stream().filter(fact -> !fact.endsWith(REQUIRED) && !offered.contains(fact));
        Stream<String> demanded = offered.stream()
                .filter(fact -> fact.endsWith(REQUIRED) && !released.contains(fact))
                .filter(fact -> commands.contains(command(fact)));
        return Stream.concat(lost.map(fact -> "lost: " + fact), demanded.map(fact -> "new: " + fact))
                .toList();
    }

    private static String command(String fact) {
        return fact.substring(0, fact.indexOf(':'));
    }

    private static List<String> flag(OptionSpec option) {
        String name = option.longestName();
        List<String> facts = new ArrayList<>();
        for (String spelling : option.names()) {
            String values = option.arity().max() == 0 ? "nothing" : option.arity() + " " + kind(option);
            facts.add(spelling + " takes " + values);
            Arrays.stream(option.names())
                    .filter(other -> spelling.compareTo(other) < 0)
                    .forEach(other -> facts.add(spelling + " is also " + other));
        }
        if (option.isMultiValue()) {
            facts.add(name + " may repeat");
        }
        facts.addAll(rules(name, option));
        return facts;
    }

    private static List<String> positional(PositionalParamSpec parameter) {
        String name = "argument " + (parameter.index().min() + 1);
        List<String> facts = new ArrayList<>(rules(name, parameter));
        facts.add(name + " takes " + kind(parameter));
        if (parameter.isMultiValue()) {
            boolean inSets =
                    !parameter.arity().isVariable() && parameter.arity().max() > 1;
            facts.add(name + " may repeat" + (inSets ? " in sets of " + parameter.arity() : ""));
        }
        return facts;
    }

    private static List<String> rules(String name, ArgSpec argument) {
        List<String> facts = new ArrayList<>();
        if (argument.required()) {
            facts.add(name + REQUIRED);
        }
        if (!argument.splitRegex().isEmpty()) {
            facts.add(name + " splits at " + argument.splitRegex());
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(word -> facts.add(name + " accepts " + word.toLowerCase(Locale.ROOT)));
        }
        return facts;
    }

    /** What the user types, whichever Java type receives it. */
    private static String kind(ArgSpec argument) {
        Class<?> type = ClassUtils.primitiveToWrapper(argument.auxiliaryTypes()[0]);
        if (Set.of(Integer.class, Long.class).contains(type)) {
            return "integer";
        }
        return Number.class.isAssignableFrom(type) ? "number" : "text";
    }

    private static Stream<String> ownChoices(String call) {
        List<String> words = List.of(call.split(" "));
        String refusal = Fluxmill.run((call + " ?").split(" ")).refusal(ExitCode.USAGE);
        Matcher choices = CHOICES.matcher(refusal);
        assertThat(choices.find())
                .as("'%s ?' lists the choices, but said: %s", call, refusal)
                .isTrue();
        String start = "fluxmill " + words.get(0) + ": " + words.get(words.size() - 1) + " accepts ";
        return Arrays.stream(choices.group(1).split(", ")).map(word -> start + word);
    }
}
