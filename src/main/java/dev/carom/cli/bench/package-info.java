/** Internal. The {@code carom bench} command: standard cases, their timing, and the comparison with a baseline. */
@NullMarked
package dev.carom.cli.bench;

import org.jspecify.annotations.NullMarked;
