/** When a run takes its samples and writes its output. Internal. */
@NullMarked
package dev.carom.runfile.schedule;

import org.jspecify.annotations.NullMarked;
