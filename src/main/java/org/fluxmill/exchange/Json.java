package org.fluxmill.exchange;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.fluxmill.exchange.internal.Cells;

/** Records as JSON, with keys in snake case. A number that is not finite is written as null. */
public final class Json {

    private static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(new SnakeCase())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private Json() {}

    /** Indented, for people to read. */
    public static String indented(Record value) {
        return write(MAPPER.writerWithDefaultPrettyPrinter(), value);
    }

    /** On one line, and safe inside an HTML script element whatever its strings hold. */
    public static String forHtml(Record value) {
        return write(MAPPER.writer(), value).replace("<", "\\u003c");
    }

    /** The record that the JSON describes; keys that it has no component for are skipped. */
    public static <T extends Record> T parse(byte[] json, Class<T> type) throws IOException {
        return MAPPER.readValue(json, type);
    }

    private static String write(ObjectWriter writer, Record value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = new FiniteNumbers(writer.createGenerator(text))) {
            writer.writeValue(generator, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** As the lake names its columns. Jackson's own rule runs capitals together, and would give a_over_rerr. */
    private static final class SnakeCase extends PropertyNamingStrategies.NamingBase {
        private static final long serialVersionUID = 1L;

        @Override
        public String translate(String camelCase) {
            return camelCase.replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        }
    }

    private static final class FiniteNumbers extends JsonGeneratorDelegate {

        /** Between these sizes a number reads better without an exponent. */
        private static final double SMALLEST_PLAIN = 1e-7;

        private static final double LARGEST_PLAIN = 1e16;

        FiniteNumbers(JsonGenerator generator) {
            super(generator, false);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            if (!Double.isFinite(value)) {
                writeNull();
            } else if (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN) {
                writeNumber(Cells.plain(value));
            } else {
                super.writeNumber(value);
            }
        }

        @Override
        public void writeArray(double[] values, int offset, int length) throws IOException {
            writeStartArray();
            for (int i = offset; i < offset + length; i++) {
                writeNumber(values[i]);
            }
            writeEndArray();
        }
    }
}
