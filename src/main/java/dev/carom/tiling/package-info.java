/** Internal. Windows, tiles, halos, seam checks and workers, and the epochs that they run through. */
@NullMarked
package dev.carom.tiling;

import org.jspecify.annotations.NullMarked;
