package markovj.motion.track;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.motion.path.Path;
import markovj.motion.scan.Scan;
import markovj.motion.search.FrameSearch;

/** Where learning starts: whole-frame shifts that are found without any reference. */
final class FirstAlignment {
    private FirstAlignment() {}

    /** The paths of those of the frames that show anything, by their indices. */
    static SortedMap<Integer, Path> of(Scan scan, int[] frames, Request request, Progress progress) {
        FrameSearch search = new FrameSearch(scan.width(), scan.height(), request.limit());
        SortedMap<Integer, FrameSearch.Spectra> spectra = new ConcurrentSkipListMap<>();
        Parallel.forEach(frames.length, Integer.MAX_VALUE, scan::newFrame, (frame, i) -> {
            progress.checkCancelled();
            if (scan.read(frames[i], frame).hasLines()) {
                spectra.put(frames[i], search.spectra(frame));
            }
        });
        InputException.require(spectra.size() > 1, "There is nothing to track: fewer than two frames show anything.");
        List<Path> aligned = search.alignTogether(List.copyOf(spectra.values()));
        Path still = Path.constant(scan.height(), 0, 0);
        SortedMap<Integer, Path> paths = new TreeMap<>();
        for (int frame : spectra.keySet()) {
            paths.put(frame, request.freest() == Freedom.STILL ? still : aligned.get(paths.size()));
        }
        return Anchor.apply(paths, request.limit());
    }
}
