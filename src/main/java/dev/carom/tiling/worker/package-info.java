/** The threads that run tiles: loading one, summing its seams and writing it back. Internal. */
@NullMarked
package dev.carom.tiling.worker;

import org.jspecify.annotations.NullMarked;
