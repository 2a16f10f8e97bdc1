/** The grids and masks with which the event loop finds the particles near a point. Internal. */
@NullMarked
package dev.carom.grid;

import org.jspecify.annotations.NullMarked;
