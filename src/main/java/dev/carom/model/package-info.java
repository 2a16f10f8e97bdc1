/** Public API: immutable, validated descriptions of a system, and the values that a simulation gives back. */
@NullMarked
package dev.carom.model;

import org.jspecify.annotations.NullMarked;
