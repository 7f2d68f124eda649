package org.immersa.ui.plot;

import javafx.scene.canvas.GraphicsContext;

/**
 * Strokes a long line in short pieces. JavaFX rasterises a path by rows of pixels, paying for all the area that it spans and
 * sorting every crossing, so a noisy trace in one piece takes a tenth of a second.
 */
final class Polyline {
    private static final int POINTS_A_PIECE = 48;

    private final GraphicsContext pen;
    private int points;
    private double lastX;
    private double lastY;

    /** Since the last move, so that dashes run on from piece to piece. */
    private double length;

    Polyline(GraphicsContext pen) {
        this.pen = pen;
        pen.beginPath();
    }

    void moveTo(double x, double y) {
        length = 0;
        beginPiece(x, y);
    }

    void lineTo(double x, double y) {
        pen.lineTo(x, y);
        length += Math.hypot(x - lastX, y - lastY);
        lastX = x;
        lastY = y;
        if (++points == POINTS_A_PIECE) {
            beginPiece(x, y);
        }
    }

    void finish() {
        if (points > 0) {
            pen.stroke();
        }
        pen.setLineDashOffset(0);
    }

    private void beginPiece(double x, double y) {
        finish();
        pen.beginPath();
        pen.setLineDashOffset(length);
        pen.moveTo(x, y);
        points = 0;
        lastX = x;
        lastY = y;
    }
}
