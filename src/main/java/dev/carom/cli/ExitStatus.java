package dev.carom.cli;

/** What a command tells the shell. */
final class ExitStatus {
    static final int FINISHED = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** Stopped early and can be resumed; EX_TEMPFAIL of sysexits.h. */
    static final int STOPPED = 75;

    private ExitStatus() {}
}
