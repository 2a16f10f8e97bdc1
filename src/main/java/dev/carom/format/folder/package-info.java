/** An output folder: its lock, its list of files, and writing them safely and in the background. Internal. */
@NullMarked
package dev.carom.format.folder;

import org.jspecify.annotations.NullMarked;
