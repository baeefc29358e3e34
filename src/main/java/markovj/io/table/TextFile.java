package markovj.io.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.FileFaults;

/** A file and the encoding of its text. */
public record TextFile(Path path, Charset charset) {
    private static final int HEAD_BYTES = 4096;

    /** Random bytes are control characters one time in nine, and text has at most a stray few. */
    private static final double MAX_CONTROL_SHARE = 0.05;

    /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

    /** The lines of a small text file in any encoding. */
    public static List<String> lines(Path path, Progress progress) {
        try (Reader reader = reader(path, TextOptions.DEFAULTS, progress)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString()
                    .lines()
                    .map(line -> line.replace("\uFEFF", ""))
                    .toList();
        } catch (IOException failure) {
            throw FileFaults.unreadable(path, failure);
        }
    }

    /** The file's text, for a format that is no table. It may begin with a byte-order mark. */
    public static Reader reader(Path path, TextOptions options, Progress progress) throws IOException {
        return open(path, options, progress).reader();
    }

    /** Whether the file begins as text does. */
    public static boolean isText(Path path) {
        try {
            return !isBinary(head(path));
        } catch (IOException failure) {
            throw FileFaults.unreadable(path, failure);
        }
    }

    /** Takes a byte-order mark first, then valid Unicode, then the code page of the options. */
    static TextFile open(Path path, TextOptions options, Progress progress) throws IOException {
        Charset codePage = codePage(options.encoding());
        byte[] head = head(path);
        Optional<Charset> evident = evidentCharset(head);
        InputException.require(!isBinary(head), "%s is not a text table. Save it as CSV.", path);
        if (evident.isPresent() || isUtf8(path)) {
            return new TextFile(path, evident.orElse(UTF_8));
        }
        if (options.encoding().isBlank()) {
            progress.warn(path + " is not UTF-8, and is read as windows-1252 (Western European). Its numbers are not"
                    + " affected. If names look wrong, set the option encoding, such as windows-1251, GBK or MS932.");
        }
        return new TextFile(path, codePage);
    }

    private static byte[] head(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    private static boolean isBinary(byte[] head) {
        String text = new String(head, evidentCharset(head).orElse(UTF_8));
        long controls = text.chars()
                .filter(letter -> letter < ' ' && !Character.isWhitespace(letter))
                .count();
        return controls > 1 + MAX_CONTROL_SHARE * text.length();
    }

    /** Names a line, counted from 1, for a message. */
    String place(int line) {
        return path + ", line " + line;
    }

    Reader reader() throws IOException {
        return new InputStreamReader(Files.newInputStream(path), charset);
    }

    private static Optional<Charset> evidentCharset(byte[] head) {
        return UNICODE.stream()
                .filter(charset -> startsWith(head, "\uFEFF".getBytes(charset)))
                .findFirst()
                .or(() -> List.of(UTF_16LE, UTF_16BE).stream()
                        .filter(charset -> isPlainLines(new String(head, charset)))
                        .findFirst());
    }

    private static boolean startsWith(byte[] head, byte[] mark) {
        return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length);
    }

    /** Whether this is mostly ASCII with no control characters, as no wrong guess at UTF-16 is. */
    private static boolean isPlainLines(String text) {
        return text.chars().allMatch(letter -> letter >= ' ' || "\t\r\n".indexOf(letter) >= 0)
                && 2 * text.chars().filter(letter -> letter <= '~').count() > text.length();
    }

    private static boolean isUtf8(Path path) throws IOException {
        try (Reader strict = Files.newBufferedReader(path, UTF_8)) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }

    private static Charset codePage(String name) {
        try {
            return Charset.forName(name.isBlank() ? "windows-1252" : name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "There is no encoding \"" + name + "\". Examples are windows-1251, GBK and MS932.", unknown);
        }
    }
}
