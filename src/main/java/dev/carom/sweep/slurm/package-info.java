/** A sweep as jobs on a Slurm cluster. Internal. */
@NullMarked
package dev.carom.sweep.slurm;

import org.jspecify.annotations.NullMarked;
