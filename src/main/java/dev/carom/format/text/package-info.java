/** The text formats: XYZ, LAMMPS dumps, tables and .sph. Internal. */
@NullMarked
package dev.carom.format.text;

import org.jspecify.annotations.NullMarked;
