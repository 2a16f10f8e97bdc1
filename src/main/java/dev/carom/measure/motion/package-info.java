/** Follows particles through time: displacement, diffusion and relaxation. */
@NullMarked
package dev.carom.measure.motion;

import org.jspecify.annotations.NullMarked;
