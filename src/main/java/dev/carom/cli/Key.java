package dev.carom.cli;

import org.jspecify.annotations.Nullable;

/**
 * One setting of a run file.
 *
 * @param name in full, with dots
 * @param fallback the default; null if the key is off by default or its default depends on other keys
 */
record Key(String name, ValueType type, @Nullable Object fallback) {
    Key(String name, ValueType type) {
        this(name, type, null);
    }

    /** The part after the last dot. */
    String shortName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
