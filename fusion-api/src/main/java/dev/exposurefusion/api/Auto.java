package dev.exposurefusion.api;

import java.util.Locale;
import java.util.Optional;

/**
 * A value for an {@linkplain Parameter#automatic() automatic} parameter: what the method chooses for each job, plus an offset. Users type
 * {@code auto}, {@code auto+0.2} or {@code auto-0.2}.
 *
 * @param offset in the parameter's own unit. The sum is limited to the parameter's range
 */
public record Auto(double offset) {
    private static final String WORD = "auto";

    /** Refuses an offset that is not a finite number. */
    public Auto {
        if (!Double.isFinite(offset)) {
            throw new ConfigurationException("the offset from 'auto' must be a number, not " + offset);
        }
    }

    /** Reads what users type, in any case and with any spaces. The result is empty for other text. */
    public static Optional<Auto> parse(String text) {
        String word = text.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
        if (word.equals(WORD)) {
            return Optional.of(new Auto(0));
        }
        return word.startsWith(WORD + "+") || word.startsWith(WORD + "-")
                ? Parameter.readNumber(word.substring(WORD.length()), -Double.MAX_VALUE, Double.MAX_VALUE)
                        .map(Auto::new)
                : Optional.empty();
    }

    @Override
    public String toString() {
        return offset == 0 ? WORD : WORD + (offset > 0 ? "+" : "") + Parameter.format(offset);
    }
}
