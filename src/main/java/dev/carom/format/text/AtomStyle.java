package dev.carom.format.text;

import java.util.List;
import java.util.Locale;

/** The styles of a LAMMPS data file that describe free particles. */
public enum AtomStyle {
    ATOMIC("id", "type", "x", "y", "z"),
    SPHERE("id", "type", "diameter", "mass (as a density)", "x", "y", "z");

    private final String columns;

    AtomStyle(String... columns) {
        this.columns = String.join(",", columns);
    }

    List<String> columns(boolean images) {
        return List.of((columns + (images ? ",ix,iy,iz" : "")).split(",", -1));
    }

    boolean fits(int count) {
        return count == columns(false).size() || count == columns(true).size();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What LAMMPS multiplies a density by, in two dimensions too. */
    static double volume(double radius) {
        return 4 * Math.PI / 3 * radius * radius * radius;
    }
}
