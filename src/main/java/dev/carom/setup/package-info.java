/** Initial states: where particles start and how fast. Internal. */
@NullMarked
package dev.carom.setup;

import org.jspecify.annotations.NullMarked;
