package markovj.motion.track;

import java.util.List;
import markovj.data.Parallel;
import markovj.motion.path.ShiftLimit;
import markovj.motion.reference.Reference;
import markovj.motion.reference.Template;
import markovj.motion.scan.Scan;
import markovj.motion.search.FrameSearch;
import markovj.motion.search.LineSearch;

/** A reference with the searches that have been prepared from it. Immutable. */
final class Atlas {
    final ShiftLimit limit;
    final FrameSearch frameSearch;
    final Reference reference;
    private final List<Edition> editions;

    /** What one frame is compared with. */
    record Edition(List<Template> templates, FrameSearch.Spectra spectra, LineSearch lineSearch) {}

    Atlas(Scan scan, Reference reference, ShiftLimit limit) {
        this.reference = reference;
        this.limit = limit;
        frameSearch = new FrameSearch(scan.width(), scan.height(), limit);
        editions = Parallel.map(reference.editions().size(), edition -> {
            List<Template> templates = reference.editions().get(edition);
            return new Edition(
                    templates,
                    frameSearch.spectra(templates),
                    new LineSearch(templates, scan.width(), scan.height(), limit));
        });
    }

    Edition editionFor(int frame) {
        return editions.get(reference.editionFor(frame));
    }
}
