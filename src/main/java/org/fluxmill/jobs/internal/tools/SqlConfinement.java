package org.fluxmill.jobs.internal.tools;

import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.fluxmill.config.UsageException;
import org.fluxmill.jobs.Failures;
import scala.Option;
import scala.Product;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Allows only queries that compute from named tables. The parsed plan is checked, not the analysed one, because
 * analysis already opens the files and loads the classes that a query names.
 */
public final class SqlConfinement {

    private static final Set<String> OPERATORS = Set.of(
            "Aggregate",
            "Distinct",
            "Except",
            "Filter",
            "Generate",
            "GlobalLimit",
            "Intersect",
            "Join",
            "LateralJoin",
            "LocalLimit",
            "LocalRelation",
            "Offset",
            "OneRowRelation",
            "Pivot",
            "Project",
            "Sample",
            "Sort",
            "SubqueryAlias",
            "Union",
            "Unpivot",
            "UnresolvedHaving",
            "UnresolvedInlineTable",
            "UnresolvedQualify",
            "UnresolvedRelation",
            "UnresolvedSubqueryColumnAliases",
            "UnresolvedWith",
            "WithWindowDefinition");

    /** Spark's own groups. Those left out hold reflection, and parsers whose options name files. */
    private static final Set<String> FUNCTION_GROUPS = Set.of(
            "agg_funcs",
            "array_funcs",
            "bitwise_funcs",
            "collection_funcs",
            "conditional_funcs",
            "conversion_funcs",
            "datetime_funcs",
            "generator_funcs",
            "hash_funcs",
            "lambda_funcs",
            "map_funcs",
            "math_funcs",
            "predicate_funcs",
            "string_funcs",
            "struct_funcs",
            "window_funcs");

    private SqlConfinement() {}

    public static void check(SparkSession spark, String statement) {
        try {
            visit(spark.sessionState().sqlParser().parsePlan(statement));
        } catch (ParseException malformed) {
            throw new UsageException(Failures.describe(malformed), malformed);
        }
    }

    /** Goes through every constructor argument, since subqueries and common tables are not a node's children. */
    private static void visit(Object node) {
        if (node instanceof LogicalPlan plan) {
            checkOperator(plan);
        } else if (node instanceof Expression expression) {
            checkExpression(expression);
        }
        if (node instanceof scala.collection.Iterable<?> items) {
            CollectionConverters.asJava(items).forEach(SqlConfinement::visit);
        } else if (node instanceof Product product) {
            CollectionConverters.asJava(product.productIterator()).forEachRemaining(SqlConfinement::visit);
        }
    }

    private static void checkOperator(LogicalPlan plan) {
        if (!OPERATORS.contains(plan.nodeName())) {
            throw new UsageException("only SELECT over the lake's tables can be run here");
        }
        if (plan instanceof UnresolvedRelation table
                && (table.multipartIdentifier().size() != 1 || !table.options().isEmpty() || table.isStreaming())) {
            throw new UsageException("only the lake's tables can be read here, by their plain names");
        }
    }

    private static void checkExpression(Expression expression) {
        if (expression.nodeName().contains("UnresolvedIdentifier")) {
            throw new UsageException("names cannot be computed here");
        }
        if (expression instanceof UnresolvedFunction function) {
            String name = function.nameParts().mkString(".");
            Option<String> group = FunctionRegistry.expressions()
                    .get(name.toLowerCase(Locale.ROOT))
                    .map(known -> known._1().getGroup());
            if (!group.exists(FUNCTION_GROUPS::contains)) {
                throw new UsageException("the function " + name + " is not available here");
            }
        }
    }
}
