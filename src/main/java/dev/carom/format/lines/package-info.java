/** Lines and numbers of users' text, in any encoding. Internal. */
@NullMarked
package dev.carom.format.lines;

import org.jspecify.annotations.NullMarked;
