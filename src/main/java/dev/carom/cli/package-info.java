/** Internal. The command line: commands, run files, progress and messages. */
@NullMarked
package dev.carom.cli;

import org.jspecify.annotations.NullMarked;
