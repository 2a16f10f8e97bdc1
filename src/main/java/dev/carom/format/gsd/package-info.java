/** The GSD format. Internal. */
@NullMarked
package dev.carom.format.gsd;

import org.jspecify.annotations.NullMarked;
