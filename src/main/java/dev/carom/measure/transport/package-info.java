/** Turns the Helfand moments of a fluid into its viscosities and its conductivity. */
@NullMarked
package dev.carom.measure.transport;

import org.jspecify.annotations.NullMarked;
