/** A run folder's whole life: the schedule of output, checkpoints and resuming. Internal. */
@NullMarked
package dev.carom.run;

import org.jspecify.annotations.NullMarked;
