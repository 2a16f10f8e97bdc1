/** The state over time: epochs, growth, rescaling, sampling, saving and the memory plan. Internal. */
@NullMarked
package dev.carom.engine;

import org.jspecify.annotations.NullMarked;
