/** Text that users write and read: TOML, durations, sizes and pieces of messages. Internal. */
@NullMarked
package dev.carom.runfile.text;

import org.jspecify.annotations.NullMarked;
