package dev.carom.cli.bench;

import dev.carom.model.BadInputException;
import dev.carom.report.JsonData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The results of an earlier {@code carom bench}, read from its JSON. */
record Baseline(String jdk, String cpu, Map<String, Entry> cases) {
    /** The memory is NaN if it was not measured. */
    record Entry(int threads, Spread score, double rate, double memory, double predictions, String digest) {}

    static Baseline read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "there is no such file");
        }
        Map<?, ?> fields;
        try {
            fields = JsonData.read(file);
        } catch (BadInputException damaged) {
            throw refusal(file, "it is not a whole JSON object");
        }
        if (!(fields.get("cases") instanceof Map<?, ?> listed) || listed.isEmpty()) {
            throw refusal(file, "it lists no cases");
        }
        if (Results.number(fields, "format_version") > Results.FORMAT_VERSION) {
            throw refusal(file, "a newer release of Carom wrote it");
        }
        Map<String, Entry> cases = new LinkedHashMap<>();
        listed.forEach((name, value) -> cases.put(name.toString(), entry(file, name, value)));
        return new Baseline(String.valueOf(fields.get(Results.JDK)), String.valueOf(fields.get(Results.CPU)), cases);
    }

    private static Entry entry(Path file, Object name, Object value) {
        if (!(value instanceof Map<?, ?> fields
                && Results.number(fields, Results.SCORE) > 0
                && Results.number(fields, "threads") >= 1
                && Results.number(fields, "repeats") >= 1
                && fields.get(Results.DIGEST) instanceof String digest
                && fields.get(Results.WORK) instanceof Map<?, ?> work)) {
            throw refusal(file, "the case \"" + name + "\" lacks its score, threads, repeats, digest or work");
        }
        return new Entry(
                (int) Results.number(fields, "threads"),
                new Spread(Results.number(fields, Results.SCORE), Results.number(fields, Results.SCORE_SPREAD), (int)
                        Results.number(fields, "repeats")),
                Results.number(fields, Results.RATE),
                Results.number(fields, Results.MEMORY),
                Results.number(work, Results.PREDICTIONS),
                digest);
    }

    static BadInputException refusal(Path file, String cause) {
        return new BadInputException(
                file + " cannot be compared with: " + cause + ". Write a baseline with \"carom bench -o FILE\".");
    }
}
