package markovj.motion.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import markovj.dsp.Images;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;
import markovj.motion.scan.Spread;

/** Chooses the blocks to learn from: all of a short movie, and lit ones spread through a long one. */
final class Sample {
    /** Enough frames to average out the cells' activity. */
    private static final int LEAST_FRAMES = 200;
    /** A dim movie gives more frames, until each pixel of the reference has this many photons. */
    private static final double WANTED_PHOTONS = 100;

    private static final int MOST_FRAMES = 600;

    private Sample() {}

    static List<Block> of(Scan scan) {
        List<Block> all = Block.covering(scan);
        if (scan.frames() <= LEAST_FRAMES) {
            return all;
        }
        List<Block> chosen = new ArrayList<>();
        Frame frame = scan.newFrame();
        int frames = 0;
        double photons = 0;
        for (int index : Spread.indices(all.size(), all.size())) {
            Block block = all.get(index);
            if (scan.read(block.first() + block.size() / 2, frame).isUsable()) {
                chosen.add(block);
                frames += block.size();
                for (int channel = 0; channel < frame.channels(); channel++) {
                    photons +=
                            block.size() * Images.sum(frame.photons(channel)) / Math.max(1, Images.sum(frame.seen()));
                }
            }
            if (frames >= MOST_FRAMES || (frames >= LEAST_FRAMES && photons >= WANTED_PHOTONS)) {
                break;
            }
        }
        chosen.sort(Comparator.comparingInt(Block::first));
        return chosen.isEmpty() ? all : chosen;
    }
}
