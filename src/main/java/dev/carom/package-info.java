/**
 * Builds a simulation from a {@link dev.carom.model.Physics}, advances it and observes it. Public API: with {@code
 * dev.carom.model} and {@code dev.carom.api} this is all that programs may rely on; every other package is internal.
 */
@NullMarked
package dev.carom;

import org.jspecify.annotations.NullMarked;
