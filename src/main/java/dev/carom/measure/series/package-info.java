/** Means of correlated series and curves, with their errors, and the tables that they make. Internal. */
@NullMarked
package dev.carom.measure.series;

import org.jspecify.annotations.NullMarked;
