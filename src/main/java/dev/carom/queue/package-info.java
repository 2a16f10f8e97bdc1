/** The calendar and the tree, which put events in order. Internal. */
@NullMarked
package dev.carom.queue;

import org.jspecify.annotations.NullMarked;
