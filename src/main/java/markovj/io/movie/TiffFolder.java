package markovj.io.movie;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.io.NaturalOrder;
import markovj.io.VisibleFiles;
import markovj.io.movie.header.PrairieXml;

/** Finds the movie among the files of a folder: the TIFFs whose names differ only in their numbers. */
final class TiffFolder {
    private static final Pattern EXTENSION = Pattern.compile("(?i)(\\.ome)?\\.(tiff?|btf|tf8)$");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    /** Prairie's Ch2, ThorImage's ChanB, Micro-Manager's channel001, and Bio-Formats' C1 in the name of an OME-TIFF. */
    private static final Pattern CHANNEL = Pattern.compile(
            "(?<![A-Za-z])(?:(?i:ch|chan|channel)_?\\d+|Chan[A-H](?![a-z]))|(?<=_)C\\d+(?=.*\\.ome\\.)");

    /** Old versions of Prairie name each cycle's settings between the cycle and the channel. */
    private static final Pattern CYCLE_SETTINGS = Pattern.compile("(?<=_Cycle#)_.*(?=_#_#$)");

    /** A series is the movie, and other series are strays, if it has this many times their files. */
    private static final int DOMINANCE = 4;

    private static final int MAX_NAMED = 5;

    private TiffFolder() {}

    static Movie read(Source source, OpenFiles files) {
        Path folder = source.path();
        String dataset = source.options().dataset();
        List<String> all = VisibleFiles.namesIn(folder);
        List<String> tiffs = all.stream()
                .filter(name -> EXTENSION.matcher(name).find() && name.contains(dataset))
                .sorted(Comparator.comparing(TiffFolder::withoutExtension, NaturalOrder::compare)
                        .thenComparing(name -> name))
                .toList();
        InputException.require(
                !tiffs.isEmpty(),
                "The folder %s has no TIFF files%s.",
                folder,
                dataset.isEmpty() ? "" : " with \"" + dataset + "\" in their names");
        List<String> series = series(tiffs, folder);
        if (series.size() < tiffs.size()) {
            Set<String> kept = Set.copyOf(series);
            List<String> strays =
                    tiffs.stream().filter(name -> !kept.contains(name)).toList();
            source.progress().warn("Left out of " + folder + ", as not named like the rest: " + firstFew(strays) + ".");
        }
        List<List<String>> channels = byChannel(series);
        requirePaired(channels, folder);
        List<List<Path>> paths = channels.stream()
                .map(names -> names.stream().map(folder::resolve).toList())
                .toList();
        TiffMovie movie = new TiffMovie(source, paths, files);
        return PrairieXml.find(folder, all, series.get(0))
                .map(xml -> movie.stored(xml.header()))
                .orElseGet(movie::stored);
    }

    /** Where no two names are alike, the movie is all the files. */
    private static List<String> series(List<String> names, Path folder) {
        Map<String, List<String>> groups =
                names.stream().collect(Collectors.groupingBy(TiffFolder::pattern, TreeMap::new, Collectors.toList()));
        List<List<String>> series = groups.values().stream()
                .filter(group -> group.size() > 1)
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .toList();
        if (series.isEmpty()) {
            return names;
        }
        InputException.require(
                series.size() == 1
                        || series.get(0).size() >= DOMINANCE * series.get(1).size(),
                "The folder %s holds several series of TIFFs, which begin with %s. Set the option dataset to a part of"
                        + " the names that only one series has.",
                folder,
                firstFew(series.stream().map(group -> group.get(0)).toList()));
        // Micro-Manager numbers its files from the second on: scan.ome.tif, scan_1.ome.tif, scan_2.ome.tif.
        String first = series.get(0).get(0);
        List<String> members = new ArrayList<>(names.stream()
                .filter(name -> first.equals(withoutExtension(name) + "_1"
                                + name.substring(withoutExtension(name).length()))
                        && name.contains(".ome."))
                .toList());
        members.addAll(series.get(0));
        return members;
    }

    private static List<List<String>> byChannel(List<String> names) {
        Map<String, List<String>> channels = new TreeMap<>(NaturalOrder::compare);
        for (String name : names) {
            String channel = "";
            for (Matcher match = CHANNEL.matcher(name); match.find(); ) {
                channel = match.group();
            }
            channels.computeIfAbsent(channel, absent -> new ArrayList<>()).add(name);
        }
        return channels.containsKey("") ? List.of(names) : List.copyOf(channels.values());
    }

    /** A file that one channel lacks would pair every later page with the wrong one. */
    private static void requirePaired(List<List<String>> channels, Path folder) {
        List<String> first = channels.get(0);
        for (List<String> names : channels) {
            for (int i = 0; i < Math.min(names.size(), first.size()); i++) {
                InputException.require(
                        withoutChannel(names.get(i)).equals(withoutChannel(first.get(i))),
                        "The channels in %s do not pair up: %s stands beside %s. Restore the missing file, or set the"
                                + " option dataset to one channel's name.",
                        folder,
                        names.get(i),
                        first.get(i));
            }
        }
    }

    private static String withoutChannel(String name) {
        return CHANNEL.matcher(name).replaceAll("0");
    }

    private static String pattern(String name) {
        String numbered = NUMBER.matcher(withoutExtension(withoutChannel(name))).replaceAll("#");
        return CYCLE_SETTINGS.matcher(numbered).replaceAll("");
    }

    private static String withoutExtension(String name) {
        return EXTENSION.matcher(name).replaceFirst("");
    }

    private static String firstFew(List<String> names) {
        String more = names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "";
        return String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size()))) + more;
    }
}
