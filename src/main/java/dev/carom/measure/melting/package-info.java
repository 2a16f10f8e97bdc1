/** Measures what tells liquid, hexatic and solid apart. */
@NullMarked
package dev.carom.measure.melting;

import org.jspecify.annotations.NullMarked;
