package org.fluxmill.release.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.fluxmill.release.baseline.internal.Hidden;
import org.junit.jupiter.api.Test;

/** An internal type may change freely only while no public signature names it. Public, so that its examples are. */
public class PublicApiTest {

    /** Names an internal type in each way that a user would see, and in one that they would not. */
    public abstract static class Leaky implements Hidden {
        public Hidden[] array;

        protected abstract List<? extends Hidden> argument();

        public abstract void parameter(Hidden hidden);

        abstract Hidden unseen();
    }

    static class Closed {
        /** Public, but out of a user's reach. */
        public record Inner(Hidden hidden) {}
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        PublicApi api = PublicApi.product();

        assertThat(api.types()).isNotEmpty();
        assertThat(api.leaks()).isEmpty();
    }

    @Test
    void aLeakIsFoundInASupertypeAnArrayATypeArgumentAndAParameter() {
        PublicApi api = PublicApi.of(new ClassFileImporter().importPackagesOf(PublicApiTest.class));

        assertThat(api.leaks())
                .map(leak -> leak.replaceAll("^.*?\\$|[( ].*", ""))
                .containsExactly("Leaky", "Leaky.argument", "Leaky.array", "Leaky.parameter");
    }
}
