import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A step of the build: writes each library's copyright notices and licence to a file named after its jar. They are the
 * licence files in the jar or, as many jars have none, the comments of its source that claim a copyright.
 */
final class Licences {
    private static final Pattern LICENCE_FILE = Pattern.compile("(META-INF/)?(LICENSE|NOTICE)(\\.txt|\\.md)?");
    private static final Pattern COPYRIGHT = Pattern.compile("(?i)copyright (\\(c\\)|\\d{4})");

    /** Annotations, which only the compiler reads. */
    private static final Pattern NOT_SHIPPED = Pattern.compile("(error_prone_annotations|jspecify)-.*");

    private Licences() {}

    /** Takes the libraries' class path, the folder of their source jars, and the folder to fill. */
    public static void main(String[] words) throws IOException {
        Path out = Files.createDirectories(Path.of(words[2]));
        try (Stream<Path> earlier = Files.list(out)) {
            for (Path file : earlier.toList()) {
                Files.delete(file);
            }
        }
        for (String entry : words[0].split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            String library = jar.getFileName().toString().replaceFirst("\\.jar$", "");
            if (Files.isRegularFile(jar) && !NOT_SHIPPED.matcher(library).matches()) {
                List<String> texts = notices(jar, Path.of(words[1], library + "-sources.jar"));
                if (!texts.isEmpty()) {
                    Files.writeString(out.resolve(library + ".txt"), String.join("\n\n", texts) + "\n");
                }
            }
        }
    }

    private static List<String> notices(Path jar, Path sources) throws IOException {
        List<String> files = read(jar, LICENCE_FILE);
        if (!files.isEmpty() || !Files.exists(sources)) {
            return files;
        }
        Map<String, String> byWords = new LinkedHashMap<>();
        for (String source : read(sources, Pattern.compile(".*\\.java"))) {
            comments(source).stream()
                    .filter(comment -> comment.contains("opyright") && COPYRIGHT.matcher(comment).find())
                    .forEach(comment -> byWords.putIfAbsent(lettersOf(comment), comment));
        }
        return byWords.values().stream().map(Licences::withoutMarks).toList();
    }

    private static List<String> read(Path jar, Pattern names) throws IOException {
        List<String> texts = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (names.matcher(entry.getName()).matches()) {
                    texts.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                }
            }
        }
        return texts;
    }

    private static List<String> comments(String source) {
        List<String> comments = new ArrayList<>();
        int start = source.indexOf("/*");
        int end = source.indexOf("*/", start + 2);
        while (start >= 0 && end >= 0) {
            comments.add(source.substring(start + 2, end));
            start = source.indexOf("/*", end + 2);
            end = source.indexOf("*/", start + 2);
        }
        return comments;
    }

    /** Copies of a notice differ in their spaces and line breaks. */
    private static String lettersOf(String comment) {
        StringBuilder letters = new StringBuilder();
        comment.chars().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString();
    }

    private static String withoutMarks(String comment) {
        return comment.replace("\r", "")
                        .replaceAll("(?m)^[ \\t]*\\* ?", "")
                        .replaceAll("(?m)^(-|#%L|#L%|%%)$", "")
                        .strip()
                + "\n\n" + "-".repeat(80);
    }
}
