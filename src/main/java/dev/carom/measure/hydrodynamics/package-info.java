/** Measures the system as a fluid: profiles, fields, velocity distributions and transport coefficients. Internal. */
@NullMarked
package dev.carom.measure.hydrodynamics;

import org.jspecify.annotations.NullMarked;
