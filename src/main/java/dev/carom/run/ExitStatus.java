package dev.carom.run;

/** What a command tells the shell. */
public final class ExitStatus {
    public static final int FINISHED = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;

    /** Stopped early and can be resumed; EX_TEMPFAIL of sysexits.h. */
    public static final int STOPPED = 75;

    private ExitStatus() {}
}
