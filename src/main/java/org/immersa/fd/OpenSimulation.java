package org.immersa.fd;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;

/** A run whose fields, memory variables included, can be read between steps. */
public interface OpenSimulation extends Simulation {
    /** Sets a field's values in a box, row by row. Those that the run does not hold are left alone. */
    void read(Field field, Box area, double[] values);
}
