/** The declaration of every key of a run file, a class for each group of tables. Internal. */
@NullMarked
package dev.carom.runfile.keys;

import org.jspecify.annotations.NullMarked;
