/**
 * Finds events without lists: bodies lie in cells as packed floats, and a screen bounds their contact times a vector at a
 * time. Internal.
 */
@NullMarked
package dev.carom.kernel.cells;

import org.jspecify.annotations.NullMarked;
