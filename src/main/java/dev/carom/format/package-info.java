/** Particle files: telling their formats apart, and reading, writing and converting them. Internal. */
@NullMarked
package dev.carom.format;

import org.jspecify.annotations.NullMarked;
