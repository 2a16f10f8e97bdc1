/** Run files and run folders from a program. Public API; it needs the libraries that docs/library.md lists. */
@NullMarked
package dev.carom.api;

import org.jspecify.annotations.NullMarked;
