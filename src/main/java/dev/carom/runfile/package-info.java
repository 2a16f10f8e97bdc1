/** Run files: reading and writing them, and the plan and the start that they describe. Internal. */
@NullMarked
package dev.carom.runfile;

import org.jspecify.annotations.NullMarked;
