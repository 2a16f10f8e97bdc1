package dev.carom.cli;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** What is known about where messages go. */
final class Terminal {
    private Terminal() {}

    /** Whether standard error can redraw a line. Java cannot tell for that stream alone, so the launcher says. */
    static boolean isInteractive() {
        String told = System.getProperty("carom.terminal");
        return told == null ? hasConsole() : Boolean.parseBoolean(told);
    }

    /** Java 22 to 24 give a console even when output is redirected; plain lines are right everywhere. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        int release = Runtime.version().feature();
        return (release < 22 || release > 24) && System.console() != null;
    }

    /** UTF-8 wherever the locale names nothing better than ASCII, as in batch jobs. */
    static Charset charset() {
        String name = System.getProperty("native.encoding", "UTF-8");
        Charset local = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        return local.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : local;
    }
}
