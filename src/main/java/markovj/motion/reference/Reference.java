package markovj.motion.reference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Scalars;
import markovj.dsp.WienerFilter;
import markovj.motion.path.Path;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;

/**
 * The tissue at rest, in several editions. A frame that helped to build a template finds its own noise there and stays
 * where it was put, so the sample is dealt into folds and each frame gets the edition that leaves its fold out. Every
 * other frame gets the last edition, which has them all.
 */
@SuppressWarnings("serial")
public final class Reference implements Serializable {
    /** More folds leave out less, but each costs memory and time in proportion to the frame. */
    private static final int MOST_FOLDS = 12;

    private static final int LEAST_FOLDS = 4;
    private static final int PIXELS_IN_ALL_FOLDS = 1 << 20;
    /** Beyond the furthest shift, so that the sheet's rim is never scanned and its filter does not wrap. */
    private static final int RIM = 6;

    /** Indexed by edition, then channel. */
    private final List<List<Template>> editions;

    private final Map<Integer, Integer> foldOfFrame;

    private Reference(List<List<Template>> editions, Map<Integer, Integer> foldOfFrame) {
        this.editions = editions;
        this.foldOfFrame = foldOfFrame;
    }

    /** Builds the reference from at least two frames, given the path of each by its index. */
    public static Reference build(Scan scan, SortedMap<Integer, Path> paths, Progress progress) {
        int affordable = PIXELS_IN_ALL_FOLDS / scan.width() / scan.height() / 2 * 2;
        int folds = Math.min(paths.size(), Scalars.clamp(affordable, LEAST_FOLDS, MOST_FOLDS));
        Map<Integer, Integer> foldOfFrame = new TreeMap<>();
        paths.keySet().forEach(index -> foldOfFrame.put(index, foldOfFrame.size() % folds));
        int margin = margin(paths);
        List<Canvas> canvases = Parallel.map(folds, fold -> {
            Canvas canvas = new Canvas(scan, margin);
            Frame frame = scan.newFrame();
            paths.forEach((index, path) -> {
                if (foldOfFrame.getOrDefault(index, -1) == fold) {
                    progress.checkCancelled();
                    canvas.add(scan.read(index, frame), path);
                }
            });
            return canvas;
        });
        return new Reference(editions(canvases), foldOfFrame);
    }

    /**
     * A reference of the user's own, in any units. Each image is brought to the mean and the contrast that this
     * reference has in the same channel.
     */
    public Reference replacedBy(List<float[][]> images) {
        List<Template> templates = new ArrayList<>();
        for (int channel = 0; channel < images.size(); channel++) {
            templates.add(GivenImage.asTemplate(images.get(channel), complete().get(channel), RIM));
        }
        return new Reference(List.of(templates), Map.of());
    }

    /** The templates of each edition, one a channel. */
    public List<List<Template>> editions() {
        return editions;
    }

    public int editionFor(int frame) {
        return foldOfFrame.getOrDefault(frame, editions.size() - 1);
    }

    /** The edition that leaves nothing out. */
    public List<Template> complete() {
        return editions.get(editions.size() - 1);
    }

    private static int margin(Map<Integer, Path> paths) {
        double reach = paths.values().stream()
                .mapToDouble(path -> Math.max(path.reach(Path.Y), path.reach(Path.X)))
                .max()
                .orElse(0);
        return (int) Math.ceil(reach) + RIM;
    }

    private static List<List<Template>> editions(List<Canvas> folds) {
        Canvas even = folds.get(0).blank();
        Canvas odd = even.blank();
        for (int fold = 0; fold < folds.size(); fold++) {
            (fold % 2 == 0 ? even : odd).add(1, folds.get(fold));
        }
        Canvas all = even.blank().add(1, even).add(1, odd);
        List<Canvas> others = folds.stream().map(fold -> fold.complementIn(all)).toList();
        WienerFilter filter = new WienerFilter(all.visits[0].length, all.visits.length);
        List<List<Template>> channels = IntStream.range(0, all.photons.length)
                .mapToObj(channel -> templates(channel, even, odd, all, others, filter))
                .toList();
        return IntStream.rangeClosed(0, folds.size())
                .mapToObj(edition ->
                        channels.stream().map(channel -> channel.get(edition)).toList())
                .toList();
    }

    /** One channel's template in each edition. */
    private static List<Template> templates(
            int channel, Canvas even, Canvas odd, Canvas all, List<Canvas> others, WienerFilter filter) {
        float share = 1 - 1f / others.size();
        Denoiser denoiser = new Denoiser(all.photons[channel], all.visits, all.margin);
        WienerFilter.Gains gains = filter.fromHalves(
                denoiser.detail(even.photons[channel], even.visits, 0.5f),
                denoiser.detail(odd.photons[channel], odd.visits, 0.5f),
                0.5 / share);
        Template whole = denoiser.whole(all.photons[channel], all.visits, gains);
        List<Template> templates = new ArrayList<>(Parallel.map(
                others.size(),
                fold -> denoiser.part(
                        others.get(fold).photons[channel], others.get(fold).visits, share, gains, whole)));
        templates.add(whole);
        return templates;
    }
}
