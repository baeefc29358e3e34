package markovj.io.table;

/**
 * What the user says about a text file whose content leaves it open.
 *
 * @param encoding a character set's name, for a file that is not Unicode; empty for Windows-1252
 */
public record TextOptions(Decimal decimal, String encoding) {
    /** Everything from the content. */
    public static final TextOptions DEFAULTS = new TextOptions(Decimal.AUTO, "");

    /** The mark before a number's fraction. The other one may group its thousands. */
    public enum Decimal {
        AUTO,
        POINT,
        COMMA
    }
}
