package dev.carom.runfile;

/** The release of Carom that is running, which the files that it writes name. */
public final class Release {
    private Release() {}

    public static String number() {
        String version = Release.class.getPackage().getImplementationVersion();
        return version == null ? "unreleased" : version;
    }
}
