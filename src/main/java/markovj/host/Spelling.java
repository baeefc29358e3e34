package markovj.host;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Names: how a field's is written for the user, and which one a mistyped name meant. */
final class Spelling {
    /** More slips than this make another word. */
    private static final int MAX_SLIPS = 2;

    private Spelling() {}

    /** Turns {@code maxShift} into {@code max_shift}. */
    static String snakeCase(String camelCase) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < camelCase.length(); i++) {
            char letter = camelCase.charAt(i);
            name.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return name.toString();
    }

    /** Turns {@code max_shift} into {@code Max shift}. */
    static String asLabel(String key) {
        return Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' ');
    }

    /** A sentence that offers the nearest of the known names, or else lists them. */
    static String suggest(String typed, List<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        Optional<String> nearest = known.stream()
                .min(Comparator.comparingInt(name -> slips(lower, name)))
                .filter(name -> slips(lower, name) <= MAX_SLIPS);
        return nearest.map(name -> "Did you mean " + name + "?")
                .orElse("The choices are " + String.join(", ", known) + ".");
    }

    /** The Levenshtein distance. */
    private static int slips(String typed, String name) {
        int[] row = new int[name.length() + 1];
        for (int i = 0; i <= typed.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= name.length(); j++) {
                int above = row[j];
                boolean same = i > 0 && typed.charAt(i - 1) == name.charAt(j - 1);
                row[j] = i == 0 ? j : Math.min(Math.min(above, row[j - 1]) + 1, diagonal + (same ? 0 : 1));
                diagonal = above;
            }
        }
        return row[name.length()];
    }
}
