package dev.carom.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON to and from maps, lists, strings, booleans and numbers, where null is NaN. */
public final class JsonData {
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonData() {}

    /** Also takes arrays of doubles, and of bytes, which become Base64. */
    static String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(out, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(entry.getKey().toString());
                write(out, entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                write(out, element);
            }
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeStartArray();
            for (double number : numbers) {
                write(out, number);
            }
            out.writeEndArray();
        } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            out.writeNull();
        } else {
            out.writeObject(value);
        }
    }

    /** An empty map if there is no such file. */
    public static Map<?, ?> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Map.of();
        }
        try (JsonParser in = FACTORY.createParser(Files.readAllBytes(file))) {
            if (in.nextToken() == JsonToken.START_OBJECT) {
                return (Map<?, ?>) value(in);
            }
        } catch (JsonProcessingException damaged) {
            throw unreadable(file, damaged.getOriginalMessage());
        }
        throw unreadable(file, "it holds no JSON object");
    }

    private static BadInputException unreadable(Path file, String cause) {
        return new BadInputException(
                file + " is damaged (" + cause + "). \"carom resume\" on its folder writes it again.");
    }

    private static Object value(JsonParser in) throws IOException {
        JsonToken token = in.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                map.put(name, value(in));
            }
            return map;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(in));
            }
            return list;
        }
        if (token == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        return token.isNumeric() ? in.getNumberValue() : in.getText();
    }
}
