package dev.exposurefusion.api;

/** An unknown method, part or parameter, a value out of range, or parts that cannot work together. */
public final class ConfigurationException extends FusionException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message names the setting and what is allowed. */
    public ConfigurationException(String message) {
        super(Reason.WRONG_SETTING, message, null);
    }
}
