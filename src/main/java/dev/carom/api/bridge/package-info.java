/** Serves the Python package, which is built with it. It is internal, and may change in any release. */
@NullMarked
package dev.carom.api.bridge;

import org.jspecify.annotations.NullMarked;
