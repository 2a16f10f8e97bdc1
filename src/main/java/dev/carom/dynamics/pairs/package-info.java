/** Says what differs for two species: their rule of collision, contact distance and stepped potential. */
@NullMarked
package dev.carom.dynamics.pairs;

import org.jspecify.annotations.NullMarked;
