/**
 * Finds events without lists: bodies lie in cells as packed floats, a screen bounds their contact times a vector
 * at a time, and only the winner is solved exactly. Internal.
 */
@NullMarked
package dev.carom.kernel.cells;

import org.jspecify.annotations.NullMarked;
