/** Options, progress and messages of the command line. Internal. */
@NullMarked
package dev.carom.cli;

import org.jspecify.annotations.NullMarked;
