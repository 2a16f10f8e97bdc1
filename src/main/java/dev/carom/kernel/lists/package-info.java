/** Finds events from neighbour lists: the search for dense systems, and the paper's method. Internal. */
@NullMarked
package dev.carom.kernel.lists;

import org.jspecify.annotations.NullMarked;
