/** Internal. Off-heap memory and the particle columns that live in it. */
@NullMarked
package dev.carom.store;

import org.jspecify.annotations.NullMarked;
