package org.fluxmill.cli.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SqlStatementsTest {

    @Provide
    Arbitrary<List<String>> scripts() {
        return Arbitraries.of("'a;b'", "\"it's;\"", "`x;y`", "'\\';'", "-- why; not\n", "/* ; ' */", "1 - 2", "'--'")
                .list()
                .ofMaxSize(4)
                .map(pieces -> "select " + String.join(" ", pieces) + " 1")
                .list()
                .ofMaxSize(4);
    }

    @Property(seed = "4")
    void onlySemicolonsOutsideQuotesAndCommentsSplit(@ForAll("scripts") List<String> statements) {
        assertThat(SqlStatements.split(String.join(";\n", statements)).all()).isEqualTo(statements);
    }

    @Test
    void aClosingCommentIsNoStatementAndAnOpenQuoteWaitsForMore() {
        assertThat(SqlStatements.split("select 1;; -- done").all()).containsExactly("select 1");
        assertThat(SqlStatements.split("select 'a;").rest()).isEqualTo("select 'a;");
    }
}
