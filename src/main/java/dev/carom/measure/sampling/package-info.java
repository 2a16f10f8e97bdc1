/** What a measurement implements, and what it is given: a look at the particles, their tracks and threads. Internal. */
@NullMarked
package dev.carom.measure.sampling;

import org.jspecify.annotations.NullMarked;
