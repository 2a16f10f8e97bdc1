package dev.carom.format.gsd;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** The JSON with which a GSD file describes the shape of a type. */
final class TypeShapes {
    static final int MOST_BYTES = 1 << 24;

    private TypeShapes() {}

    /**
     * NaN if the shape is left open.
     *
     * @param refusal makes the error for a shape that is not round, from words such as: the shape "Polygon"
     */
    static double diameter(String json, Function<String, BadInputException> refusal) {
        Map<String, Double> numbers = new HashMap<>();
        String shape = "";
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
                String name = parser.currentName();
                if (parser.nextToken().isNumeric()) {
                    numbers.put(name, parser.getDoubleValue());
                } else if (name.equals("type")) {
                    shape = parser.getText();
                }
            }
        } catch (IOException damaged) {
            throw refusal.apply("a shape that cannot be read");
        }
        Double a = numbers.get("a");
        if (shape.equalsIgnoreCase("ellipsoid")
                && a != null
                && a.equals(numbers.get("b"))
                && a.equals(numbers.get("c"))) {
            return 2 * a;
        }
        if (!shape.matches("(?i)|sphere|disk")) {
            throw refusal.apply("the shape " + TextFiles.quote(shape));
        }
        return numbers.getOrDefault("diameter", Double.NaN);
    }
}
