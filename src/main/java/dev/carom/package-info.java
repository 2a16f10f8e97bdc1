/**
 * Public API: build a simulation from a {@link dev.carom.model.Physics}, advance it and observe it. With {@code
 * dev.carom.model} this is all that programs may rely on; every other package is internal.
 */
@NullMarked
package dev.carom;

import org.jspecify.annotations.NullMarked;
