/** Windows, tiles, halos and seams, and what happens when a seam fails. Internal. */
@NullMarked
package dev.carom.tiling;

import org.jspecify.annotations.NullMarked;
