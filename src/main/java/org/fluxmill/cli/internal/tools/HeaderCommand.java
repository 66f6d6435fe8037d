package org.fluxmill.cli.internal.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.cli.internal.text.TextColumns;
import org.fluxmill.cli.internal.text.ToolText;
import org.fluxmill.config.UsageException;
import org.fluxmill.fits.Card;
import org.fluxmill.fits.FitsReader;
import org.fluxmill.fits.Header;
import org.fluxmill.fits.HeaderEdit;
import org.fluxmill.jobs.Failures;
import org.fluxmill.jobs.FileTools;
import org.fluxmill.jobs.ImageFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows and edits FITS headers. */
@Command(
        name = "header",
        description = "Show, set and delete header cards, leaving the pixels as they are.",
        footer = {"", "Example:  fluxmill header frames/ --set 'FILTER=R / Cousins' --delete OBSERVER --in-place"})
public final class HeaderCommand extends Subcommand {

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files, folders or globs.")
    private List<String> inputs;

    @Option(
            names = "--key",
            split = ",",
            paramLabel = "KEY",
            description = "Show only these cards, in a table of the files.")
    private List<String> keys = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a card; ' / comment' may follow. Quote a number to keep it text. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--delete",
            split = ",",
            paramLabel = "KEY",
            description = "Delete these cards; * stands for any text.")
    private List<String> deleted = new ArrayList<>();

    @Option(names = "--hdu", paramLabel = "N", description = "The header, from 0. By default, that of the first image.")
    private Integer hdu;

    @Mixin
    private RewriteOptions rewrite;

    @Mixin
    private MasterOption master;

    @Option(names = "--json", description = "Show the cards as JSON.")
    private boolean json;

    /** A card as it is shown. */
    record Entry(String keyword, String value, String comment) {}

    /** The cards of one file. */
    record Shown(String file, List<Entry> cards) {}

    /** What is printed as JSON. */
    record Listing(List<Shown> files) {}

    @Override
    protected void run() throws IOException {
        if (hdu != null && hdu < 0) {
            throw new UsageException("--hdu counts from 0");
        }
        List<ImageFile> files = ImageFile.find(inputs, monitor()::warn);
        List<FileTools.Copy> copies = rewrite.copies(files);
        boolean edits = !assignments.isEmpty() || !deleted.isEmpty();
        if (edits == copies.isEmpty()) {
            throw new UsageException(
                    edits
                            ? "say where the result goes: --out, or --in-place"
                            : "nothing to change: give --set or --delete");
        }
        if (edits) {
            FileTools tools = new FileTools(master.engine(), monitor());
            setExitCode(ToolText.written(tools.edit(copies, edit(), hdu), stdout(), stderr()));
        } else {
            show(files);
        }
    }

    private HeaderEdit edit() {
        try {
            return new HeaderEdit(assignments.stream().map(HeaderEdit::card).toList(), deleted);
        } catch (IllegalArgumentException e) {
            throw new UsageException(e.getMessage(), e);
        }
    }

    private void show(List<ImageFile> files) {
        List<Shown> shown = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (ImageFile file : files) {
            try {
                shown.add(new Shown(
                        file.path(),
                        entries(file.open(source ->
                                hdu == null ? FitsReader.firstImage(source).header() : HeaderEdit.read(source, hdu)))));
            } catch (IOException e) {
                failures.add(Failures.describe(e));
            }
        }
        if (json) {
            printJson(new Listing(shown));
        } else if (keys.isEmpty()) {
            shown.forEach(file -> print(file, files.size() > 1));
        } else {
            TextColumns.print(
                    Stream.concat(Stream.of("file"), keys.stream()).toList(),
                    shown.stream()
                            .map(file -> Stream.concat(
                                            Stream.of(file.file()),
                                            file.cards().stream().map(card -> Objects.toString(card.value(), "")))
                                    .toList()),
                    stdout());
        }
        setExitCode(ToolText.conclude(new FileTools.Results<>(shown, failures), stderr()));
    }

    private List<Entry> entries(Header header) {
        Stream<Card> cards = keys.isEmpty()
                ? header.cards().stream()
                : keys.stream()
                        .map(key -> header.card(key.toUpperCase(Locale.ROOT)).orElse(Card.text(key, null, "")));
        return cards.map(card -> new Entry(card.keyword(), card.value(), card.comment()))
                .toList();
    }

    private void print(Shown file, boolean titled) {
        if (titled) {
            stdout().println("# " + file.file());
        }
        for (Entry card : file.cards()) {
            String mark = card.keyword().matches("COMMENT|HISTORY|") ? " " : "=";
            String comment = card.comment().isEmpty() ? "" : " / " + card.comment();
            String value = Objects.toString(card.value(), "");
            String line = String.format("%-8s%s %-20s%s", card.keyword(), mark, value, comment);
            stdout().println(line.stripTrailing());
        }
    }
}
