package org.fluxmill.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fluxmill.numerics.Decimals;

/** Typed, range-checked access to one section of the settings. A wrong value is a {@link UsageException}. */
final class Section {

    private final String name;
    private final Config values;

    Section(String name, Config values) {
        this.name = name;
        this.values = values;
    }

    Config values() {
        return values;
    }

    /** Whether the value is the word {@code auto}, which leaves the choice to Fluxmill. */
    boolean isAuto(String key) {
        return values.hasPath(key)
                && values.getValue(key).valueType() == ConfigValueType.STRING
                && values.getString(key).equalsIgnoreCase("auto");
    }

    String text(String key) {
        return text(key, "text");
    }

    /** The text; empty for {@code auto}. */
    Optional<String> textUnlessAuto(String key) {
        return isAuto(key) ? Optional.empty() : Optional.of(text(key));
    }

    boolean flag(String key) {
        try {
            return values.getBoolean(key);
        } catch (ConfigException e) {
            throw invalid(key, "true or false");
        }
    }

    double number(String key, double min, double max) {
        double value = Decimals.parse(text(key, range("a number", min, max)));
        if (!(value >= min && value <= max)) {
            throw invalid(key, range("a number", min, max));
        }
        return value;
    }

    /** The number, or NaN for {@code auto}. */
    double numberOrAuto(String key, double min, double max) {
        return isAuto(key) ? Double.NaN : number(key, min, max);
    }

    int integer(String key, int min, int max) {
        double value = Decimals.parse(text(key, range("a whole number", min, max)));
        if (!(value >= min && value <= max) || value != Math.rint(value)) {
            throw invalid(key, range("a whole number", min, max));
        }
        return (int) value;
    }

    /** A list, given in brackets or as text with commas. */
    List<String> texts(String key) {
        try {
            if (values.getValue(key).valueType() == ConfigValueType.LIST) {
                return values.getStringList(key);
            }
            return Arrays.stream(values.getString(key).split(",", -1))
                    .map(String::strip)
                    .filter(item -> !item.isEmpty())
                    .toList();
        } catch (ConfigException e) {
            throw invalid(key, "a list");
        }
    }

    double[] numbers(String key, double min, double max) {
        double[] numbers = texts(key).stream().mapToDouble(Decimals::parse).toArray();
        if (!Arrays.stream(numbers).allMatch(value -> value >= min && value <= max)) {
            throw invalid(key, range("a list of numbers", min, max));
        }
        return numbers;
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    <E extends Enum<E>> E choice(String key, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        String expected = "one of " + constants.stream().map(Section::word).collect(Collectors.joining(", "));
        String typed = text(key, expected);
        return constants.stream()
                .filter(constant -> word(constant).equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> invalid(key, expected));
    }

    /** The error for a value that is not what {@code expected} describes. */
    UsageException invalid(String key, String expected) {
        if (!values.hasPath(key)) {
            return new UsageException(name + "." + key + " must be " + expected + ", not null");
        }
        ConfigValue value = values.getValue(key);
        return new UsageException(value.origin().description() + ": " + name + "." + key + " must be " + expected
                + ", not " + value.render(ConfigRenderOptions.concise()));
    }

    private String text(String key, String expected) {
        try {
            return values.getString(key);
        } catch (ConfigException e) {
            throw invalid(key, expected);
        }
    }

    private static String range(String what, double min, double max) {
        return what + " from " + plain(min) + " to " + plain(max);
    }

    private static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e10 ? Long.toString((long) value) : "" + value;
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
