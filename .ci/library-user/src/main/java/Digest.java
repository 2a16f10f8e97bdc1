import dev.carom.Simulation;
import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;

/** Prints the digest of the run that .ci/install makes on the command line, and then its own class path. */
public class Digest {
    public static void main(String[] arguments) {
        Physics physics = Physics.builder().count(400).packingFraction(0.6).build();
        try (Simulation simulation = Simulation.create(physics, EngineOptions.defaults())) {
            simulation.advanceTo(3);
            System.out.println(simulation.digest());
        }
        System.out.println(System.getProperty("java.class.path"));
    }
}
