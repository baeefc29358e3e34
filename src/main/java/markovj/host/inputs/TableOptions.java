package markovj.host.inputs;

import java.util.List;
import markovj.host.Arguments;
import markovj.host.Option;
import markovj.io.table.TextOptions;
import markovj.io.table.TextOptions.Decimal;

/** The options that say how a text table is spelt, for every type of input that can be one. */
final class TableOptions {
    static final Option<Decimal> DECIMAL = Option.of(
                    "decimal",
                    Decimal.class,
                    "Decimal mark",
                    "Needed only for text in which 1,234 could mean two things")
            .withDefault(Decimal.AUTO);

    static final Option<String> ENCODING = Option.of(
            "encoding", String.class, "Text encoding", "For tables that are neither Unicode nor Western, such as GBK");

    static final List<Option<?>> ALL = List.of(DECIMAL, ENCODING);

    private TableOptions() {}

    static TextOptions of(Arguments options) {
        return new TextOptions(options.get(DECIMAL), options.find(ENCODING).orElse(""));
    }
}
