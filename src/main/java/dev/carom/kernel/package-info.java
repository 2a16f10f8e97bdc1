/** Internal. The event loop of one region, with its neighbour lists and cut-offs. */
@NullMarked
package dev.carom.kernel;

import org.jspecify.annotations.NullMarked;
