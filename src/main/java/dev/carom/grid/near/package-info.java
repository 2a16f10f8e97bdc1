/** The search for near pairs outside the event loop: in starts, measurements and pictures. Internal. */
@NullMarked
package dev.carom.grid.near;

import org.jspecify.annotations.NullMarked;
