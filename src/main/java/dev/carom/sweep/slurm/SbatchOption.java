package dev.carom.sweep.slurm;

import java.util.Locale;
import java.util.stream.Stream;

/** An option of sbatch that Carom sets, with the others that say the same and the variables that would override it in a script. */
enum SbatchOption {
    MEMORY("mem|mem-per-.*", "MEM_PER_NODE|MEM_PER_CPU|MEM_PER_GPU"),
    ARRAY("ar(r(ay?)?)?", "ARRAY_INX"),
    SIGNAL("si(g(n(al?)?)?)?", "SIGNAL"),
    REQUEUE("(no-)?req(ueue)?", "(NO_)?REQUEUE"),
    TIME("time", "TIMELIMIT"),
    CORES("cpus-per-t(ask)?", "CPUS_PER_TASK");

    private final String names;
    private final String variables;

    SbatchOption(String names, String variables) {
        this.names = names;
        this.variables = variables;
    }

    /** Of a long option, with or without its value. */
    boolean isSetBy(String option) {
        return option.matches("(?s)--(" + names + ")(=.*)?");
    }

    /** Whether sbatch would let the variable take the place of the option in a script. Most are named after their options. */
    static boolean overrides(String variable, String option) {
        String name = option.substring(2).split("=", -1)[0];
        return variable.equals("SBATCH_" + name.toUpperCase(Locale.ROOT).replace('-', '_'))
                || (variable.equals("SLURM_CLUSTERS") && name.startsWith("cluster"))
                || Stream.of(values())
                        .anyMatch(
                                known -> known.isSetBy(option) && variable.matches("SBATCH_(" + known.variables + ")"));
    }
}
