package dev.carom.cli;

import picocli.CommandLine.IVersionProvider;

/** The release of Carom that is running. */
final class Version implements IVersionProvider {
    static String number() {
        String version = Version.class.getPackage().getImplementationVersion();
        return version == null ? "unreleased" : version;
    }

    @Override
    public String[] getVersion() {
        return new String[] {"Carom " + number() + " on Java " + Runtime.version()};
    }
}
