/** The bodies that one worker has loaded, with what its seams need to know of them. Internal. */
@NullMarked
package dev.carom.kernel.region;

import org.jspecify.annotations.NullMarked;
