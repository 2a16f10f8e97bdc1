/** What a key is, with its type and range, and the values given for a list of keys. It declares none. Internal. */
@NullMarked
package dev.carom.runfile.settings;

import org.jspecify.annotations.NullMarked;
