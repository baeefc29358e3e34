package markovj.imagej.dialog;

import java.awt.Color;
import java.awt.Component;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.JWindow;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** Tooltips for the AWT widgets of a dialog, which have none of their own. */
final class Tooltips {
    private static final int DELAY_MILLIS = 600;
    private static final int MARGIN = 4;
    private static final Color PAPER = new Color(0xffffe1);

    private final JWindow tip;
    private final JTextArea content = new JTextArea();
    private final Timer timer = new Timer(DELAY_MILLIS, elapsed -> show());
    private @Nullable Component under;

    Tooltips(Window dialog) {
        tip = new JWindow(dialog);
        tip.setType(Window.Type.POPUP);
        tip.setFocusableWindowState(false);
        tip.add(content);
        content.setFont(dialog.getFont());
        content.setForeground(Color.BLACK);
        content.setBackground(PAPER);
        content.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(Color.GRAY),
                BorderFactory.createEmptyBorder(MARGIN, MARGIN, MARGIN, MARGIN)));
        timer.setRepeats(false);
    }

    void add(List<Component> widgets, String text) {
        MouseAdapter hover = new MouseAdapter() {
            @Override
            public void mouseEntered(MouseEvent event) {
                under = event.getComponent();
                content.setText(Alerts.wrapped(text));
                timer.restart();
            }

            @Override
            public void mouseExited(MouseEvent event) {
                hide();
            }

            @Override
            public void mousePressed(MouseEvent event) {
                hide();
            }
        };
        widgets.forEach(widget -> widget.addMouseListener(hover));
    }

    private void show() {
        if (under != null && under.isShowing()) {
            Point corner = under.getLocationOnScreen();
            tip.pack();
            tip.setLocation(corner.x, corner.y + under.getHeight() + MARGIN);
            tip.setVisible(true);
        }
    }

    private void hide() {
        timer.stop();
        tip.setVisible(false);
    }
}
