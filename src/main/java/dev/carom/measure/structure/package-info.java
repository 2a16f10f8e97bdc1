/** Measures how particles are arranged: g(r), S(k) and bond order. Internal. */
@NullMarked
package dev.carom.measure.structure;

import org.jspecify.annotations.NullMarked;
