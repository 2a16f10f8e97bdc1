package dev.carom.cli;

import dev.carom.runfile.Release;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"Carom " + Release.number() + " on Java " + Runtime.version()};
    }
}
