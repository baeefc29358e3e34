package markovj.io.table;

/** What stands between cells, in the order of preference among equally good readings. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACES(' '),
    /** The table has one column. */
    NONE('\n');

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    boolean matches(int letter) {
        return letter == mark || (letter == '\t' && this == SPACES);
    }
}
