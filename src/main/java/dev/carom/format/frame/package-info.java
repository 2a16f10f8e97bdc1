/** What all formats share about a frame: its draft while it is read, its time, its species and its rounding. Internal. */
@NullMarked
package dev.carom.format.frame;

import org.jspecify.annotations.NullMarked;
