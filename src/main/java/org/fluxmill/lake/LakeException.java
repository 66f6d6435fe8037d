package org.fluxmill.lake;

/** A lake that cannot be used as asked. The message is one line that names the lake and the cause. */
public final class LakeException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean wrongPlace;

    public LakeException(String message) {
        this(message, false);
    }

    private LakeException(String message, boolean wrongPlace) {
        super(message);
        this.wrongPlace = wrongPlace;
    }

    static LakeException notALake(Lake place, String why) {
        return new LakeException(place + " is not a lake: " + why, true);
    }

    /** Whether the caller named something that is no lake, as opposed to a lake that is busy or too new. */
    public boolean isWrongPlace() {
        return wrongPlace;
    }
}
