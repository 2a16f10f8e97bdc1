/** The event loop of one region. Each way to find its next events has a folder below. Internal. */
@NullMarked
package dev.carom.kernel;

import org.jspecify.annotations.NullMarked;
