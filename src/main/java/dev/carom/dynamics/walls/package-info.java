/** Says when a body meets a wall, a piston or a shape, and what happens then. */
@NullMarked
package dev.carom.dynamics.walls;

import org.jspecify.annotations.NullMarked;
