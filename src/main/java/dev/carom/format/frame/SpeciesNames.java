package dev.carom.format.frame;

import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextLines;
import dev.carom.model.Particles;
import dev.carom.store.ParticleTable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbers the species of a text frame: in the order that the file declares, or else in order of name. */
public final class SpeciesNames {
    private static final int LETTERS = 26;

    /** Stands between a name and a type. No line holds it. */
    private static final String JOINT = "\n";

    private final List<String> seen = new ArrayList<>();
    private final List<String> types = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private List<String> declared = List.of();
    private boolean numbered;
    private boolean labelled;

    /** A name as one word that no reader splits and no spreadsheet evaluates: other characters become %XX. */
    public static String encode(String name) {
        StringBuilder word = new StringBuilder();
        for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || b == '_' || b == '.');
            if (plain || (!word.isEmpty() && (b == '-' || b == '+'))) {
                word.append((char) b);
            } else {
                word.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return word.toString();
    }

    public static List<String> encoded(Particles particles) {
        return particles.speciesNames().stream().map(SpeciesNames::encode).toList();
    }

    private static String decode(String word) {
        try {
            return URLDecoder.decode(word.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return word;
        }
    }

    /** What the types of a dump are called: A, B, C and so on, then by their numbers. */
    public static List<String> letters(int count) {
        return IntStream.range(0, count)
                .mapToObj(type -> type < LETTERS ? Character.toString('A' + type) : Integer.toString(type + 1))
                .toList();
    }

    /** Takes the encoded names of all species, present or not. */
    public void declare(List<String> words) {
        declared = words.isEmpty() || words.size() > ReadLimits.SPECIES ? declared : words;
    }

    /** Says that words which are all numbers count the species from 1. */
    public void countFromOne() {
        numbered = true;
    }

    /** Says that the name beside each type's number is its encoded name. */
    public void declareInRows() {
        labelled = true;
    }

    /** A provisional index, until {@link #apply}. The type is empty unless the row has one besides the name. */
    public int indexOf(String word, String type, TextLines lines) {
        String key = type.isEmpty() ? word : word + JOINT + type;
        Integer index = indices.get(key);
        if (index != null) {
            return index;
        }
        if (word.isEmpty() || word.length() > ReadLimits.NAME_CHARACTERS) {
            throw lines.error("a species needs a name of 1 to " + ReadLimits.NAME_CHARACTERS + " characters");
        }
        if (seen.size() == ReadLimits.SPECIES) {
            throw lines.error("there are more than the limit of " + ReadLimits.SPECIES
                    + " species. Check that the species column holds kinds, not ids");
        }
        indices.put(key, seen.size());
        seen.add(word);
        types.add(type);
        return seen.size() - 1;
    }

    /** Gives the table its names and final indices. */
    public void apply(ParticleTable table) {
        if (seen.isEmpty()) {
            return;
        }
        tellTypesApart();
        List<String> names = declared.stream().map(SpeciesNames::decode).toList();
        List<String> words = declared;
        if (numbered && seen.stream().allMatch(SpeciesNames::isType)) {
            int last = lastOf(seen);
            names = last <= names.size() ? names : letters(last);
            words = IntStream.rangeClosed(1, last).mapToObj(Integer::toString).toList();
        } else if (!words.containsAll(seen)) {
            // ASE keeps the declared names, but writes the elements that stood in for them.
            words = Elements.standIns(names);
            if (!words.containsAll(seen)) {
                words = seen.stream().distinct().sorted().toList();
                names = words;
            }
        }
        int[] finalIndex = seen.stream().mapToInt(words::indexOf).toArray();
        table.renumberSpecies(finalIndex);
        table.setSpeciesNames(names);
    }

    /** Types that share an element are still species of their own. LAMMPS calls them all C unless it is told otherwise. */
    private void tellTypesApart() {
        List<String> words = List.copyOf(seen);
        boolean counted = numbered && types.stream().allMatch(SpeciesNames::isType);
        if (counted && labelled) {
            declared = new ArrayList<>(letters(lastOf(types)));
            for (int kind = 0; kind < words.size(); kind++) {
                declared.set(Integer.parseInt(types.get(kind)) - 1, words.get(kind));
            }
        }
        boolean byNumber =
                counted && (labelled || (words.size() > 1 && words.stream().allMatch("C"::equals)));
        for (int kind = 0; kind < words.size(); kind++) {
            String word = words.get(kind);
            boolean shared = words.indexOf(word) != words.lastIndexOf(word);
            seen.set(kind, byNumber ? types.get(kind) : shared ? word + "_" + types.get(kind) : word);
        }
    }

    private static int lastOf(List<String> numbers) {
        return numbers.stream().mapToInt(Integer::parseInt).max().orElseThrow();
    }

    private static boolean isType(String word) {
        return word.matches("[1-9][0-9]{0,3}") && Integer.parseInt(word) <= ReadLimits.SPECIES;
    }
}
