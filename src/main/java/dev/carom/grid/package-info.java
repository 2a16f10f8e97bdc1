/** Internal. Dense and hashed grids that find the particles near a point, and their masks. */
@NullMarked
package dev.carom.grid;

import org.jspecify.annotations.NullMarked;
