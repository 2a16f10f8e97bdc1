/** Measures packings and granular flows: contacts, clusters and flow rates. */
@NullMarked
package dev.carom.measure.grains;

import org.jspecify.annotations.NullMarked;
