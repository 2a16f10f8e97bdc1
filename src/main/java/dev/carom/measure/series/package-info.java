/** Means of correlated series, with their errors. Internal. */
@NullMarked
package dev.carom.measure.series;

import org.jspecify.annotations.NullMarked;
