/** An output folder: its lock, its list of files, and replacing them safely. Internal. */
@NullMarked
package dev.carom.format.folder;

import org.jspecify.annotations.NullMarked;
