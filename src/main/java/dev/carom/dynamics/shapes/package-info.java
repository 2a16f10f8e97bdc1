/** The geometry of the fixed shapes in a box. Internal. */
@NullMarked
package dev.carom.dynamics.shapes;

import org.jspecify.annotations.NullMarked;
