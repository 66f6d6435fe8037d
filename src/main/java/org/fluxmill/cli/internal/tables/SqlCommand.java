package org.fluxmill.cli.internal.tables;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.cli.internal.text.Subcommand;
import org.fluxmill.config.TextFile;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Failures;
import org.fluxmill.jobs.LakeSql;
import org.fluxmill.jobs.QueryResult;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.HistoryView;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Queries a lake. */
@Command(
        name = "sql",
        description = "Query the lake's tables in Spark SQL.",
        footer = {"", "Example:  fluxmill sql --lake lake 'select name, tc, tc_err, k from transits'"})
public final class SqlCommand extends Subcommand {

    @Parameters(
            arity = "0..1",
            paramLabel = "QUERY",
            description = "One or more queries. Without it or --file, they are read from a prompt or standard input.")
    private String query;

    @Option(names = "--lake", required = true, paramLabel = "DIR", description = "The lake.")
    private String lake;

    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            description = "A file of queries, separated by semicolons.")
    private String file;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    private RowFormat format = RowFormat.TABLE;

    @Mixin
    private MasterOption master;

    @Override
    protected void run() throws IOException {
        if (query != null && file != null) {
            throw new UsageException("give a query or --file, not both");
        }
        Lake opened = Lake.open(new Storage(), lake);
        String script = file != null ? TextFile.decode(file, UserFiles.read("--file", file)) : query;
        if (script == null) {
            prompt(new LakeSql(opened, master.engine()));
            return;
        }
        List<String> statements = SqlStatements.split(script).all();
        if (statements.isEmpty()) {
            throw new UsageException((file != null ? file : "the query") + " is empty");
        }
        LakeSql sql = new LakeSql(opened, master.engine());
        for (String statement : statements) {
            answer(sql, statement);
        }
    }

    private void prompt(LakeSql sql) throws IOException {
        boolean person = Boolean.getBoolean("fluxmill.keyboard"); // Set by the launcher, which can tell.
        if (person) {
            stderr().println("Tables: " + Tables.ALL.stream().map(Table::name).collect(Collectors.joining(", ")) + ", "
                    + HistoryView.NAME);
            stderr().println("End a query with a semicolon; 'describe TABLE;' lists its columns; 'quit' leaves.");
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        boolean allRan = true;
        String pending = "";
        while (true) {
            stderr().print(!person ? "" : pending.isEmpty() ? "sql> " : "  -> ");
            stderr().flush();
            String line = in.readLine();
            boolean last = line == null || (pending.isEmpty() && line.strip().matches("(?i)(quit|exit|\\\\q);?"));
            SqlStatements typed = SqlStatements.split(last ? pending : pending + line + "\n");
            for (String statement : last ? typed.all() : typed.complete()) {
                allRan &= answerOrReport(sql, statement);
            }
            if (last) {
                setExitCode(allRan || person ? ExitCode.OK : ExitCode.USAGE);
                return;
            }
            pending = typed.rest();
        }
    }

    private boolean answerOrReport(LakeSql sql, String statement) {
        try {
            answer(sql, statement);
            return true;
        } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            stderr().println("fluxmill: " + Failures.describe(e));
            return false;
        }
    }

    private void answer(LakeSql sql, String statement) throws IOException {
        QueryResult result = sql.query(statement);
        if (!result.columns().isEmpty()) {
            format.print(result, stdout());
        }
    }
}
