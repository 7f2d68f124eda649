package org.immersa.ui.plot;

/** The pixels inside a plot's axes, and the values that they show. */
record PlotArea(double left, double top, double width, double height, Range x, Range y, boolean downward) {
    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    double pixelX(double value) {
        return left + width * x.fraction(value);
    }

    double pixelY(double value) {
        return top + height * (downward ? y.fraction(value) : 1 - y.fraction(value));
    }

    double valueX(double pixel) {
        return x.at((pixel - left) / width);
    }

    double valueY(double pixel) {
        return y.at(downward ? (pixel - top) / height : (bottom() - pixel) / height);
    }
}
