package org.immersa.fd;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;

/** A run in progress, full or local. */
public interface Simulation {
    /** The grid that its snapshots are on. */
    Discretisation discretisation();

    /** The nodes that its snapshots should hold. */
    Box box();

    /** The nodes that each step updates. */
    long nodes();

    /** Takes whole steps. The checkpoint runs every few milliseconds, and may throw to stop. */
    void advance(int steps, Runnable checkpoint);

    /** Adds a multiple of one stage's fields to a snapshot. */
    void addTo(Snapshot snapshot, Stage stage, double weight);

    /** After the last step: what the receivers got, by channel and step. */
    double[][] finish();
}
