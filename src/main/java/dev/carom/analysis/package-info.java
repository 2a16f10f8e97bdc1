/** The measurements of a run, over stored frames. Internal. */
@NullMarked
package dev.carom.analysis;

import org.jspecify.annotations.NullMarked;
