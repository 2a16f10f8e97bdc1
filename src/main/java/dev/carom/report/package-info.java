/** Pictures of particles, tables as CSV, and self-contained HTML pages. Internal. */
@NullMarked
package dev.carom.report;

import org.jspecify.annotations.NullMarked;
