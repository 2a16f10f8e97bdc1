/** Finds events from neighbour lists: the paper's method, and the scalar path of dense systems. Internal. */
@NullMarked
package dev.carom.kernel.lists;

import org.jspecify.annotations.NullMarked;
