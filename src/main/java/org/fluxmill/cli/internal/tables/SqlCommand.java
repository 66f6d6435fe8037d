package org.fluxmill.cli.internal.tables;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fluxmill.cli.internal.options.MasterOption;
import org.fluxmill.cli.internal.options.UserFiles;
import org.fluxmill.config.TextFile;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Failures;
import org.fluxmill.jobs.LakeSql;
import org.fluxmill.jobs.QueryResult;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.Storage;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Queries a lake. */
@Command(
        name = "sql",
        description = "Query the lake's tables in Spark SQL.",
        footer = {"", "Example:  fluxmill sql --lake lake 'select name, tc, tc_err, k from transits'"})
public final class SqlCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        if (query != null && file != null) {
            throw new UsageException("give a query or --file, not both");
        }
        Lake opened = Lake.open(new Storage(), lake);
        String script = file != null ? TextFile.decode(file, UserFiles.read("--file", file)) : query;
        if (script == null) {
            return prompt(new LakeSql(opened, master.engine()));
        }
        List<String> statements = SqlStatements.split(script).all();
        if (statements.isEmpty()) {
            throw new UsageException((file != null ? file : "the query") + " is empty");
        }
        LakeSql sql = new LakeSql(opened, master.engine());
        for (String statement : statements) {
            run(sql, statement);
        }
        return ExitCode.OK;
    }

    private int prompt(LakeSql sql) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        boolean person = Boolean.getBoolean("fluxmill.keyboard"); // Set by the launcher, which can tell.
        if (person) {
            err.println("Tables: " + Tables.ALL.stream().map(Table::name).collect(Collectors.joining(", ")));
            err.println("End a query with a semicolon; 'describe TABLE;' lists its columns; 'quit' leaves.");
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        boolean allRan = true;
        String pending = "";
        while (true) {
            err.print(!person ? "" : pending.isEmpty() ? "sql> " : "  -> ");
            err.flush();
            String line = in.readLine();
            boolean last = line == null || (pending.isEmpty() && line.strip().matches("(?i)(quit|exit|\\\\q);?"));
            SqlStatements typed = SqlStatements.split(last ? pending : pending + line + "\n");
            for (String statement : last ? typed.all() : typed.complete()) {
                allRan &= runOrReport(sql, statement);
            }
            if (last) {
                return allRan || person ? ExitCode.OK : ExitCode.USAGE;
            }
            pending = typed.rest();
        }
    }

    private boolean runOrReport(LakeSql sql, String statement) {
        try {
            run(sql, statement);
            return true;
        } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            spec.commandLine().getErr().println("fluxmill: " + Failures.describe(e));
            return false;
        }
    }

    private void run(LakeSql sql, String statement) throws IOException {
        QueryResult result = sql.query(statement);
        if (!result.columns().isEmpty()) {
            format.print(result, spec.commandLine().getOut());
        }
    }
}
