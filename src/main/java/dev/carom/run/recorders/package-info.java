/** What a run writes as it goes. Internal. */
@NullMarked
package dev.carom.run.recorders;

import org.jspecify.annotations.NullMarked;
