/** When things touch and what happens then. Every result is a pure function of stored states. Internal. */
@NullMarked
package dev.carom.dynamics;

import org.jspecify.annotations.NullMarked;
