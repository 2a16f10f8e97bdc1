/** Internal. Readers and writers of particle files, the decoder of users' text, and output in the background. */
@NullMarked
package dev.carom.format;

import org.jspecify.annotations.NullMarked;
