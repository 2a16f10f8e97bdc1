/** The tree and the calendar, which give the earliest of the particles' events. Internal. */
@NullMarked
package dev.carom.queue;

import org.jspecify.annotations.NullMarked;
