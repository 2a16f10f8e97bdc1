/** Particle files: telling their formats apart, reading frames, and writing them in the background. Internal. */
@NullMarked
package dev.carom.format;

import org.jspecify.annotations.NullMarked;
