package markovj.data;

import java.util.Collections;
import java.util.List;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.DoubleArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;

/** Views between {@link Signal} and ImgLib2 images. */
final class SignalImages {
    /** Values in one cell of the view, over all channels: half a megabyte. */
    private static final int CELL_VALUES = 1 << 16;

    private SignalImages() {}

    static <T extends RealType<?>> Signal toSignal(RandomAccessibleInterval<T> image) {
        int axes = image.numDimensions();
        InputException.require(axes <= 3, "A signal has 1 to 3 axes, but this image has %d.", axes);
        if (axes < 3) {
            return toSignal(Views.addDimension(image, 0, 0));
        }
        List<Channel> channels = ChannelNames.numbered(Math.toIntExact(image.dimension(1)));
        List<Sweep> sweeps = Collections.nCopies(Math.toIntExact(image.dimension(2)), new Sweep(image.dimension(0), 0));
        return new Signal(channels, sweeps, (sweep, first, count, wanted, block) -> {
            RandomAccess<T> access = Views.zeroMin(image).randomAccess();
            for (int i = 0; i < wanted.length; i++) {
                access.setPosition(new long[] {first, wanted[i], sweep});
                for (int sample = 0; sample < count; sample++, access.fwd(0)) {
                    block[i][sample] = access.get().getRealDouble();
                }
            }
        });
    }

    @SuppressWarnings("ThreadLocalUsage") // The blocks belong to this view, and go with it.
    static RandomAccessibleInterval<DoubleType> toImage(Signal signal, int sweep) {
        int channels = signal.channels().size();
        long samples = signal.sweeps().get(sweep).samples();
        int span = Math.max(1, CELL_VALUES / channels);
        CellGrid grid = new CellGrid(new long[] {samples, channels}, new int[] {span, channels});
        // An accessor asks for its cell at every sample, so each thread keeps the block that it is on.
        ThreadLocal<Cell<DoubleArray>> last = new ThreadLocal<>();
        return new LazyCellImg<>(grid, new DoubleType(), index -> {
            long first = index * span;
            Cell<DoubleArray> cell = last.get();
            if (cell == null || cell.min(0) != first) {
                cell = load(signal, sweep, first, (int) Math.min(span, samples - first));
                last.set(cell);
            }
            return cell;
        });
    }

    private static Cell<DoubleArray> load(Signal signal, int sweep, long first, int count) {
        double[][] block = new double[signal.channels().size()][count];
        signal.read(sweep, first, count, block);
        double[] flat = new double[block.length * count];
        for (int channel = 0; channel < block.length; channel++) {
            System.arraycopy(block[channel], 0, flat, channel * count, count);
        }
        return new Cell<>(new int[] {count, block.length}, new long[] {first, 0}, new DoubleArray(flat));
    }
}
