package dev.carom.model;

/** Events keep coming but time has ceased to advance, as in inelastic collapse or a jam. */
public final class StalledException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public StalledException(String message) {
        super(message);
    }
}
