/** Run files: parsing, checking and writing them, and the start that they describe. Internal. */
@NullMarked
package dev.carom.runfile;

import org.jspecify.annotations.NullMarked;
