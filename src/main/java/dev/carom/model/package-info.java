/** The description of a system, immutable and validated, and the values that come back. Public API. */
@NullMarked
package dev.carom.model;

import org.jspecify.annotations.NullMarked;
