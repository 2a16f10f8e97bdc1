/** Which observables there are, and feeding those that are switched on. Internal. */
@NullMarked
package dev.carom.measure;

import org.jspecify.annotations.NullMarked;
