/** Off-heap memory: pages of particles, and a worker's records. Internal. */
@NullMarked
package dev.carom.store;

import org.jspecify.annotations.NullMarked;
