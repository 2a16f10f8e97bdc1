/** What all ways to find the next events share: the agenda that they fill in, and the loading of vector code. Internal. */
@NullMarked
package dev.carom.kernel.search;

import org.jspecify.annotations.NullMarked;
