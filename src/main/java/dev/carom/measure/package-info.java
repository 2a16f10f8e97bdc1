/** Observables: what is measured on samples and on particles, with its errors, as tables. Internal. */
@NullMarked
package dev.carom.measure;

import org.jspecify.annotations.NullMarked;
