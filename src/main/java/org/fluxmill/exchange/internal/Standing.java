package org.fluxmill.exchange.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluxmill.transit.Doubt;
import org.fluxmill.transit.TransitFit;
import org.fluxmill.transit.Verdict;

/**
 * A fit's verdict with its doubts, in the words that the console, the report and the exports share.
 *
 * @param doubts keys of {@link Doubt}, the serious ones first. One that a later release named counts as serious
 */
public record Standing(Verdict verdict, List<String> doubts) {

    public Standing {
        doubts = doubts.stream()
                .sorted(Comparator.comparing(key -> !isSerious(key)))
                .toList();
    }

    public static Standing of(TransitFit fit) {
        return new Standing(fit.verdict(), fit.doubts().stream().map(Doubt::key).toList());
    }

    /** From the columns of {@code transits}. */
    public static Standing of(String verdict, List<String> doubts) {
        return new Standing(Verdict.valueOf(verdict.toUpperCase(Locale.ROOT)), doubts);
    }

    public static boolean isSerious(String key) {
        return Doubt.of(key).map(Doubt::isSerious).orElse(true);
    }

    /** The doubts as one phrase. */
    public static String words(List<String> keys) {
        return String.join(
                "; ",
                keys.stream()
                        .map(key -> Doubt.of(key).map(Doubt::words).orElse(key.replace('_', ' ')))
                        .toList());
    }

    public List<String> serious() {
        return doubts.stream().filter(Standing::isSerious).toList();
    }

    /** Whether there are values, and a serious doubt about them. The doubts of {@code none} are why it has no values. */
    public boolean inDoubt() {
        return verdict != Verdict.NONE && !serious().isEmpty();
    }

    /** Whether a summary misleads without the fit's notes, which give the grounds of a doubt and of {@code none}. */
    public boolean needsNotes() {
        return verdict == Verdict.NONE || inDoubt();
    }

    /** The verdict as tables give it. */
    public String key() {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    /** The verdict, which never stands alone when it is in doubt. */
    public String label() {
        return qualified(key());
    }

    /** As {@link #label}, for other words of the verdict. */
    public String qualified(String verdictWords) {
        return verdictWords + (inDoubt() ? " but in doubt" : "");
    }

    /** A sentence for the serious doubts and one for the others, where there are such. */
    public List<String> sentences() {
        List<String> minor = doubts.stream().filter(key -> !isSerious(key)).toList();
        return Stream.concat(sentence("Serious", serious()), sentence("Minor", minor))
                .toList();
    }

    /** A line of comment for an exported curve, if there are doubts; otherwise nothing. */
    public String comment(String curve) {
        String text = "Transit fit of " + curve + ": " + label() + ". " + String.join(" ", sentences());
        return doubts.isEmpty() ? "" : "# " + Cells.unquoted(text, ',') + "\n";
    }

    /** Present if a doubt is serious. */
    public Optional<String> warning(String curve, String star, List<String> notes) {
        return Optional.of(curve + ": the verdict on " + star + " is " + label() + ". "
                        + Stream.concat(sentences().stream(), notes.stream()).collect(Collectors.joining(" ")))
                .filter(any -> !serious().isEmpty());
    }

    private Stream<String> sentence(String grade, List<String> keys) {
        return keys.isEmpty()
                ? Stream.empty()
                : Stream.of(grade + (keys.size() == 1 ? " doubt" : " doubts")
                        + (verdict == Verdict.NONE ? " about the best dip: " : ": ") + words(keys) + ".");
    }
}
