/** Many runs from one file: their plan, their folder, running them here, and their results. Internal. */
@NullMarked
package dev.carom.sweep;

import org.jspecify.annotations.NullMarked;
