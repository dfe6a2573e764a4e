package org.fairpoints.support;

/**
 * Something that the reader of a result should know.
 *
 * @param serious whether it could change the advice; reports show these before the advice
 */
public record Warning(Code code, String message, boolean serious) {
    /** Stable names for programs to match on, by what a user can do about it. The message has the particulars. */
    public enum Code {
        /** Something that was decided about a file, on good evidence. An option overrules it. */
        FILE_READING(false),
        ENCODING_GUESSED(false),
        /** A guess at what a file means. No lasting change is advised until an option settles it. */
        FILE_GUESS(true),
        FORMULAS_WITHOUT_VALUES(true),
        /** Part of the input was not used, or seems to be missing. */
        DATA_LEFT_OUT(true),
        /** Something that was decided about the program's rules. */
        PROGRAM_READING(false),
        /** The log does not match the program as it was stated or read. */
        PROGRAM_UNCLEAR(true),
        REWARD_VALUE_DIFFERS(true),
        TRIAL_NOT_DELIVERED(true),
        /** A trial's halves, days or till are not what they should be. */
        TRIAL_IN_DOUBT(true),
        PRESSURE_ASSUMED(false),
        /** The model does not describe the log. */
        POOR_FIT(true),
        /** It does, but some figures are rougher than they look. */
        ROUGH_FIT(false),
        BEST_AT_LIMIT(false),
        IGNORED_VALUE(false),
        OUTSIDE_BOX(true),
        /** What the paper's model or experiments do not cover. */
        PAPER_MODEL(false);

        final boolean serious;

        Code(boolean serious) {
            this.serious = serious;
        }
    }
}
