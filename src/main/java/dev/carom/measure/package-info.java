/** Internal. Observables: what is measured on samples and on particles, with its errors, as tables. */
@NullMarked
package dev.carom.measure;

import org.jspecify.annotations.NullMarked;
