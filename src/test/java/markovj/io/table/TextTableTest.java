package markovj.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.table.TextOptions.Decimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTableTest {
    @TempDir
    private Path folder;

    @Test
    void howeverATableIsSavedItReadsAsTheCleanOne() throws IOException {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            double[][] columns = new double[1 + random.nextInt(4)][8 + random.nextInt(30)];
            for (double[] column : columns) {
                double scale = Math.pow(10, random.nextInt(19) - 12);
                Arrays.setAll(column, row -> random.nextInt(10) == 0 ? Double.NaN : scale * random.nextGaussian());
            }
            boolean named = random.nextInt(4) > 0;
            String text = spell(columns, named, random);
            String charset = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252");
            boolean marked = charset.equals("UTF-32LE") || (charset.startsWith("UTF") && random.nextBoolean());

            Table table =
                    read(((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)), TextOptions.DEFAULTS);

            assertThat(table.columns()).as("seed %d:%n%s", seed, text).hasSize(columns.length);
            for (int i = 0; i < columns.length; i++) {
                assertThat(table.numbers(named ? "Gr\u00F6\u00DFe" + i : "column_" + (i + 1)))
                        .as("seed %d:%n%s", seed, text)
                        .containsExactly(columns[i]);
            }
        }
    }

    @Test
    void aNumberIsRoundedAsJavaRoundsIt() {
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            String cell = BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(18))
                    .toPlainString();
            assertThat(Numeral.parse(cell).value()).as(cell).isEqualTo(Double.parseDouble(cell));
        }
    }

    /** In these tables a slash is a line end. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a;b/1.234,5;1/2.345;2                  => a=1234.5 2345.0, b=1.0 2.0
            a,b/"1,234.5",1/"2,345",2              => a=1234.5 2345.0, b=1.0 2.0
            a,b/"1,5",1/"2,345",2                  => a=1.5 2.345, b=1.0 2.0
            a;b/1,234;1/2,345;2                    => a=1.234 2.345, b=1.0 2.0
            a;b/1.234;1/2.345;2                    => a=1.234 2.345, b=1.0 2.0
            a/1,5/2,25                             => a=1.5 2.25
            a,b/1,5/2,25                           => a=1.0 2.0, b=5.0 25.0
            1,5/2,05                               => column_1=1.5 2.05
            0,5/1,7/2,4                            => column_1=0.0 1.0 2.0, column_2=5.0 7.0 4.0
            t,V/s,mV/0,1/1,2                       => t (s)=0.0 1.0, V (mV)=1.0 2.0
            t_s,V/s,-/0,1/1,2                      => t_s=0.0 1.0, V=1.0 2.0
            Time (s)  V (mV)/0 1/1 2               => Time (s)=0.0 1.0, V (mV)=1.0 2.0
            sep=;/Rate;1000/a;b/1;2/3;4            => a=1.0 3.0, b=2.0 4.0
            `# made today/# a b/1 2/# pause/3 4`   => a=1.0 3.0, b=2.0 4.0
            "a" "b"/"1" 5 6/"2" 7 8                => column_1=1.0 2.0, a=5.0 7.0, b=6.0 8.0
            ,0,1/0,1.5,2.5/1,3.5,4.5               => column_1=0.0 1.0, 0=1.5 3.5, 1=2.5 4.5
            t,470,405/0,1.5,2.5/1,3.5,4.5          => t=0.0 1.0, 470=1.5 3.5, 405=2.5 4.5
            a,a,/1,2,/3,4,/,,                      => a=1.0 3.0, a_2=2.0 4.0
            a,note/1/2,"x, ""y"" z"/3              => a=1.0 2.0 3.0, note= x, "y" z
            a,b/NA,rest/2,'=grip/3,rest            => a=NaN 2.0 3.0, b=rest =grip rest
            a,b/oops,1/2,3/4,5                     => a=oops 2 4, b=1.0 3.0 5.0
            a/about 1.5/2.5/3.5                    => a=about 1.5 2.5 3.5
            Title/""/a/""/1.5/2.5                  => a=NaN 1.5 2.5
            first,second/x.wav,y z.wav             => first=x.wav, second=y z.wav
            a;b/\u22121,5;1\u00A0234/Inf;#DIV\\0!  => a=-1.5 Infinity, b=1234.0 NaN
            """)
    void theLayoutAndTheNumberStyleComeFromTheContent(String text, String expected) throws IOException {
        assertThat(describe(read(bytes(text), TextOptions.DEFAULTS))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            12,5/3,25/7,1                 => line 1: "12,5" could be one number or two
            a|b/1,234|1/2,345|2           => line 2: in "1,234" the mark could
            a,b/1,2/3/4,5                 => line 3 has 1 cell
            a b/1 2/3 4 5/6 7/8 9/1 1     => line 3 has 3 cells
            a,b/1,"x/2,y/3,z              => line 2 opens a quotation mark
            ` / ,`                        => is empty
            """)
    void whatIsAmbiguousOrBrokenIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(bytes(text), TextOptions.DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOptionsSettleWhatTheContentCannot() throws IOException {
        TextOptions point = new TextOptions(Decimal.POINT, "");
        TextOptions comma = new TextOptions(Decimal.COMMA, "windows-1251");
        assertThat(describe(read(bytes("12,5/3,25"), point))).isEqualTo("column_1=12.0 3.0, column_2=5.0 25.0");
        assertThat(describe(read(bytes("12,5/3,25"), comma))).isEqualTo("column_1=12.5 3.25");
        assertThat(describe(read(bytes("a\tb/1,234\t1"), point))).isEqualTo("a=1234.0, b=1.0");
        assertThat(describe(read("\u0422\u043E\u043A\n1,234".getBytes("windows-1251"), comma)))
                .isEqualTo("\u0422\u043E\u043A=1.234");
    }

    @Test
    void aLineOrARowBeyondTheLimitIsRefused() {
        assertThatThrownBy(() -> read(bytes("x".repeat(RowReader.MAX_LINE + 50_000)), TextOptions.DEFAULTS))
                .hasMessageContaining("line 1 is longer than the limit");
        assertThatThrownBy(() -> read(bytes("1.5,".repeat(TextTable.MAX_COLUMNS + 1)), TextOptions.DEFAULTS))
                .hasMessageContaining("limit of 20000 columns");
    }

    private static String spell(double[][] columns, boolean named, Random random) {
        String separator = pick(random, ",", ";", "\t", " ", "   ", ", ", " ; ");
        boolean commas = !separator.contains(",") && (named || columns.length > 1) && random.nextBoolean();
        String quote = random.nextInt(4) == 0 ? "\"" : "";
        List<String> lines = new ArrayList<>();
        if (named && random.nextBoolean()) {
            lines.addAll(List.of(pick(random, "Zelle 3, M\u00E4rz", "# rate: 1000", "Exported"), ""));
        }
        if (named) {
            lines.add(IntStream.range(0, columns.length)
                    .mapToObj(i -> quote + "Gr\u00F6\u00DFe" + i + quote)
                    .collect(Collectors.joining(separator)));
        }
        for (int row = 0; row < columns[0].length; row++) {
            List<String> cells = new ArrayList<>();
            for (double[] column : columns) {
                boolean mayBeEmpty = !separator.isBlank() && !cells.isEmpty();
                String missing = pick(random, "NaN", "NA", "nan", "#N/A", mayBeEmpty ? "" : "n/a");
                String number = Double.toString(column[row]).replace('.', commas ? ',' : '.');
                cells.add(quote + (Double.isNaN(column[row]) ? missing : number) + quote);
            }
            lines.add(String.join(separator, cells) + pick(random, "", " "));
            if (random.nextInt(12) == 0) {
                lines.add(pick(random, "", "  "));
            }
        }
        String end = pick(random, "\n", "\r\n", "\r");
        return String.join(end, lines) + end.repeat(random.nextInt(3));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static byte[] bytes(String text) {
        return text.replace('/', '\n').replace('\\', '/').getBytes(UTF_8);
    }

    private static String describe(Table table) {
        return table.columns().stream()
                .map(column -> IntStream.range(0, table.rows())
                        .mapToObj(row -> column instanceof Table.Texts texts
                                ? texts.cells().apply(row)
                                : Double.toString(table.numbers(column.name())[row]))
                        .collect(Collectors.joining(" ", column.name() + "=", ""))
                        .strip())
                .collect(Collectors.joining(", "));
    }

    private Table read(byte[] content, TextOptions options) throws IOException {
        return TextTable.read(Files.write(folder.resolve("table.csv"), content), options, Progress.SILENT)
                .table();
    }
}
