/** Timing of standard cases, and the comparison with a baseline. Internal. */
@NullMarked
package dev.carom.bench;

import org.jspecify.annotations.NullMarked;
