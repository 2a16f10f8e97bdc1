package dev.carom.runfile.settings;

import dev.carom.runfile.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says what a user probably meant by a key that does not exist. */
final class UnknownKeys {
    /** What people call keys whose spelling is nothing like it. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "n", "count",
            "number", "count",
            "phi", "packing_fraction",
            "density", "packing_fraction",
            "radius", "diameter",
            "steps", "time",
            "e", "restitution",
            "g", "gravity",
            "type", "kind");

    private UnknownKeys() {}

    static String complaint(String name, List<Key> keys) {
        if (name.equals("sweep")) {
            return "a [sweep] table describes many runs. Start them with \"carom sweep\".";
        }
        String prefix = name.substring(0, name.lastIndexOf('.') + 1);
        String typed = name.substring(prefix.length());
        String meant = SYNONYMS.getOrDefault(typed, typed);
        List<String> siblings = namesIn(prefix, keys);
        Optional<String> elsewhere = keys.stream()
                .filter(key -> key.shortName().equals(meant) && !siblings.contains(meant))
                .map(Key::name)
                .min(Comparator.comparingInt(other -> other.split("\\.", -1).length));
        String start = "unknown key " + TomlText.value(Words.shortened(siblings.isEmpty() ? name : typed)) + ". ";
        return start
                + elsewhere
                        .or(() -> Words.nearest(meant, siblings))
                        .or(() -> nearestAnywhere(name, meant, keys))
                        .map(suggestion -> "Did you mean \"" + suggestion + "\"" + hint(suggestion, prefix, keys) + "?")
                        .or(() -> inList(prefix, meant, keys))
                        .orElse("The keys " + (siblings.isEmpty() ? "at the top" : "here") + " are "
                                + String.join(", ", siblings.isEmpty() ? namesIn("", keys) : siblings) + ".");
    }

    /** The keys and tables directly within a table, whose name is given with its final dot. */
    static List<String> namesIn(String prefix, List<Key> keys) {
        return keys.stream()
                .map(Key::name)
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).replaceFirst("\\..*", ""))
                .distinct()
                .toList();
    }

    private static Optional<String> nearestAnywhere(String name, String meant, List<Key> keys) {
        return Words.nearest(meant, keys.stream().map(Key::shortName).toList())
                .map(near -> keys.stream().map(Key::name).filter(full -> ("." + full).endsWith("." + near)))
                .flatMap(names -> names.min((a, b) -> Words.distance(name, a) - Words.distance(name, b)));
    }

    private static Optional<String> inList(String prefix, String meant, List<Key> keys) {
        return keys.stream()
                .filter(key -> key.name().startsWith(prefix) || prefix.startsWith(key.name()))
                .filter(key -> key.type().columns().stream()
                        .anyMatch(column -> column.shortName().equals(meant)))
                .findFirst()
                .map(list -> "Did you mean " + list.name() + " = [{ " + meant + " = ... }]?");
    }

    /** Keys outside any table are easily written below a heading, which puts them into it. */
    private static String hint(String suggestion, String prefix, List<Key> keys) {
        boolean topLevel = keys.stream().anyMatch(key -> key.name().equals(suggestion)) && !suggestion.contains(".");
        return topLevel && !prefix.isEmpty() ? ", which belongs above the first [table]" : "";
    }
}
