package dev.carom.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be run. The message names the place, the cause and, where there is one, the way out. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String key;

    public BadInputException(String message) {
        super(message);
        this.key = null;
    }

    /** The key is the setting at fault as a run file spells it, such as {@code particles.count}. */
    public BadInputException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** The run-file key at fault, if there is one. */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }
}
