package org.immersa.plot.page;

/** Something to put on a {@link Page}. Sizes are in points of 1/72 inch. */
public interface Drawing {
    /** Two columns of a journal: 178 mm. */
    double WIDTH = 504;

    default double width() {
        return WIDTH;
    }

    double height();

    void drawOn(Page page);
}
