/** Grids that find the particles near a point: the engine's, with their masks, and one for everything else. Internal. */
@NullMarked
package dev.carom.grid;

import org.jspecify.annotations.NullMarked;
