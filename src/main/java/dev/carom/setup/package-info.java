/** Internal. Initial states: where particles start and how fast. */
@NullMarked
package dev.carom.setup;

import org.jspecify.annotations.NullMarked;
