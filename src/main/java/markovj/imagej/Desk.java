package markovj.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.plugin.frame.Recorder;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Opens a run's windows so that each can be seen: images at the top left, tables below, figures on the right. */
final class Desk {
    /** Leaves ImageJ's own window uncovered. */
    private static final int TOP_MARGIN = 100;

    /** From one window of a pile to the next. */
    private static final int STEP = 36;

    /** The longest wait for a window to become active, which without a window manager none ever does. */
    private static final int ACTIVATION_MILLIS = 500;

    private static final int CALM_MILLIS = 100;
    private static final int POLL_MILLIS = 10;

    /** Where on the screen a window goes. */
    enum Pile {
        IMAGES,
        TABLES,
        FIGURES
    }

    /** Something to show. In batch mode or without a screen, showing it may give no window. */
    record Item(Pile pile, Supplier<Optional<Window>> show) {
        static Item of(Pile pile, ImagePlus image) {
            return new Item(pile, () -> {
                image.show();
                return Optional.ofNullable(image.getWindow());
            });
        }
    }

    private Desk() {}

    /** The first item is shown last, and is active afterwards. */
    static void show(List<Item> items) {
        // The recorder would add a line, with this run's titles, for each window that becomes active on the way.
        boolean recording = Recorder.record;
        Recorder.record = false;
        try {
            Map<Pile, Integer> piled = new EnumMap<>(Pile.class);
            Optional<Window> last = Optional.empty();
            for (int i = 1; i <= items.size(); i++) {
                Item item = items.get(i % items.size());
                Pile pile = item.pile();
                last = item.show().get();
                last.ifPresent(window -> place(window, pile, STEP * (piled.merge(pile, 1, Integer::sum) - 1)));
            }
            last.ifPresent(Desk::activate);
        } finally {
            Recorder.record = recording;
        }
    }

    private static void place(Window window, Pile pile, int offset) {
        Rectangle screen = GUI.getMaxWindowBounds(window);
        int right = Math.max(0, screen.width - window.getWidth());
        int bottom = Math.max(0, screen.height - window.getHeight());
        int x = pile == Pile.FIGURES ? right - offset : STEP + offset;
        int y = (pile == Pile.TABLES ? screen.height / 2 : TOP_MARGIN) + offset;
        window.setLocation(screen.x + Math.max(0, Math.min(right, x)), screen.y + Math.min(bottom, y));
    }

    /** Windows become active a while after they are shown, so an earlier one could take ImageJ's attention back. */
    private static void activate(Window window) {
        window.toFront();
        int calm = 0;
        for (int waited = 0; waited < ACTIVATION_MILLIS && calm < CALM_MILLIS; waited += POLL_MILLIS) {
            IJ.wait(POLL_MILLIS);
            calm = window.isActive() ? calm + POLL_MILLIS : 0;
        }
        if (window instanceof ImageWindow image) {
            WindowManager.setCurrentWindow(image);
        } else {
            WindowManager.setWindow(window);
        }
    }
}
