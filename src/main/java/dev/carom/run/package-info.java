/** Internal. A run folder's life: the schedule of output, checkpoints and resuming. */
@NullMarked
package dev.carom.run;

import org.jspecify.annotations.NullMarked;
