package org.fluxmill.jobs;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.internal.run.Attempt;
import org.fluxmill.jobs.internal.tools.SqlConfinement;
import org.fluxmill.lake.Lake;
import org.fluxmill.lake.LakeWriter;
import org.fluxmill.lake.Table;
import org.fluxmill.lake.Tables;
import org.fluxmill.lake.internal.history.HistoryView;

/** Spark SQL over a lake, with each table as a view. It runs queries, and refuses statements that write. */
public final class LakeSql {

    /** Statements that are not queries, and yet change nothing that outlasts the session. */
    private static final Pattern HARMLESS = Pattern.compile(
            "(?is)\\s*(show|desc|describe|explain|drop\\s+view|create\\s+(or\\s+replace\\s+)?temp(orary)?\\s+view)\\b.*");

    private static final Pattern LEADING_COMMENTS = Pattern.compile("(?s)\\A(\\s*(--[^\\n]*+|/\\*.*?\\*/))*+");

    private static final Pattern HISTORY = Pattern.compile("\\b" + HistoryView.NAME + "\\b");

    private final Lake lake;
    private final SparkSession spark;
    private final Set<String> views = new HashSet<>();

    public LakeSql(Lake lake, Engine engine) throws IOException {
        LakeWriter.finishInterrupted(lake);
        this.lake = lake;
        this.spark = SparkSession.builder()
                .sparkContext(engine.cluster().spark().sc())
                .getOrCreate()
                .newSession();
        spark.conf().set("spark.sql.shuffle.partitions", engine.cluster().taskCount());
        spark.conf().set("spark.sql.session.timeZone", "UTC");
    }

    /** Runs a statement. One that cannot be understood is a {@link UsageException}. */
    public QueryResult query(String statement) throws IOException {
        return QueryResult.of(plan(statement));
    }

    /**
     * Runs a query that reads the lake's tables and nothing else; any other is a {@link UsageException}.
     *
     * @param patience how long it may run before it is cancelled
     */
    public QueryResult confinedQuery(String statement, int mostRows, Duration patience) throws IOException {
        spark.conf().set("spark.sql.runSQLOnFiles", false);
        spark.conf().set("spark.sql.variable.substitute", false);
        SqlConfinement.check(spark, statement);
        Dataset<Row> rows = plan(statement).limit(mostRows);
        String group = UUID.randomUUID().toString();
        spark.sparkContext().setJobGroup(group, "a confined query", true);
        CompletableFuture<Void> timer = CompletableFuture.runAsync(
                () -> spark.sparkContext().cancelJobGroup(group),
                CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS));
        Attempt<List<Row>> collected = Attempt.of(rows::collectAsList);
        boolean inTime = timer.cancel(false);
        spark.sparkContext().clearJobGroup();
        if (collected.failed()) {
            throw new UsageException(
                    inTime ? collected.failure() : "the query was stopped after " + patience.toSeconds() + " s");
        }
        return QueryResult.of(rows, collected.value().iterator());
    }

    private Dataset<Row> plan(String statement) throws IOException {
        String text = LEADING_COMMENTS.matcher(statement).replaceFirst("").toLowerCase(Locale.ROOT);
        boolean all = text.strip().startsWith("show");
        boolean history = all || HISTORY.matcher(text).find();
        for (Table<?> table : Tables.ALL) {
            // Listing a large table takes time, so only those that may be meant are opened.
            boolean meant = all || text.contains(table.name()) || (history && HistoryView.QUERY.contains(table.name()));
            if (meant && views.add(table.name())) {
                open(table).createOrReplaceTempView(table.name());
            }
        }
        if (history && views.add(HistoryView.NAME)) {
            spark.sql(HistoryView.QUERY).createOrReplaceTempView(HistoryView.NAME);
        }
        Attempt<Dataset<Row>> rows = Attempt.of(() -> {
            if (!HARMLESS.matcher(text).matches()) {
                requireQuery(statement);
            }
            return spark.sql(statement);
        });
        if (rows.failed()) {
            throw new UsageException(rows.failure());
        }
        return rows.value();
    }

    private void requireQuery(String statement) {
        try {
            spark.sessionState().sqlParser().parseQuery(statement);
        } catch (ParseException notQuery) {
            try {
                spark.sessionState().sqlParser().parsePlan(statement);
            } catch (ParseException malformed) {
                throw new UsageException(Failures.describe(malformed), malformed);
            }
            throw new UsageException("only queries can be run: the stages alone write to a lake", notQuery);
        }
    }

    /** The schema is given, not inferred, so that old files show new columns as null and {@code field=007} stays text. */
    private Dataset<Row> open(Table<?> table) throws IOException {
        StructType schema = new ParquetToSparkSchemaConverter(new SQLConf()).convert(table.schema());
        for (String column : table.partitionColumns()) {
            schema = schema.add(column, DataTypes.StringType);
        }
        if (lake.storage().list(lake.path(table.name())).isEmpty()) {
            return spark.createDataFrame(List.<Row>of(), schema);
        }
        return spark.read()
                .schema(schema)
                .option("__globPaths__", "false") // Brackets in the lake's own path are not a pattern.
                .parquet(lake.path(table.name()).toString());
    }
}
