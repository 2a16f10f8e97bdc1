/** Internal. Complete binary trees that give the earliest of the particles' events. */
@NullMarked
package dev.carom.queue;

import org.jspecify.annotations.NullMarked;
