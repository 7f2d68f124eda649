package org.immersa.fd.stepping;

import org.immersa.compute.RealArray;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;

/**
 * One solver's state in one array, so that a kernel needs a single base address: first the fields, row by row with the
 * rows of all fields side by side, then whatever is reserved after them, and last the further copies at contacts. Rows start on a vector's boundary, and have a
 * halo for zeros or mirror images.
 */
public final class Arena {
    private static final int HALO_ROWS = 4;
    private static final int HALO_COLUMNS = 16;

    public final RealArray data;
    final int pitch;
    final int rowStride;
    private final int origin;
    private final CutNodes cutNodes;
    private final int fields;
    private final int copiesAt;
    private int free;

    /** The stretches of the array that hold fields: where the rows begin and end, and where the further copies do. */
    final int[] fieldBounds;

    /** Makes room for the fields of a medium and {@code extra} further values. */
    Arena(Medium medium, long extra) {
        boolean single = medium.discretisation().single();

        Box box = medium.patch().box();
        pitch = pitch(box);
        rowStride = pitch * medium.discretisation().equations().fields().size();
        int start = RealArray.lineStart(single) + HALO_COLUMNS;
        long end = start + (long) rowStride * (box.rows() + 2 * HALO_ROWS);
        cutNodes = medium.cutNodes();
        fields = medium.discretisation().equations().fields().size();
        // A vector that holds the last copy may reach past it.
        data = RealArray.aligned(single, end + extra + (cutNodes.extras() + 1L) * fields + HALO_COLUMNS);
        copiesAt = (int) (end + extra) + fields;
        origin = start + (HALO_ROWS - box.top()) * rowStride - box.left();
        free = (int) end;
        fieldBounds = new int[] {start - HALO_COLUMNS, free, copiesAt, copiesAt + cutNodes.extras() * fields};
    }

    /** From one field's row to the next field's. It is compiled into the kernels, so all small grids share one. */
    static int pitch(Box box) {
        return Math.max(256, (box.columns() + 63) / 64 * 64) + HALO_COLUMNS;
    }

    public int index(int field, int i, int j) {
        return origin + j * rowStride + field * pitch + i;
    }

    /** A copy that does not exist has a place that stays zero, since none of its coefficients is anything else. */
    public int index(Node node) {
        if (node.copy() == 0) {
            return index(node.field().index(), node.i(), node.j());
        }
        CutNodes.Entry entry = cutNodes.of(node);
        return copiesAt
                + (entry == null ? -1 : entry.extra) * fields
                + node.field().index();
    }

    /** Hands out the next part of the extra room. Lengths are whole vectors, to keep the alignment. */
    int reserve(int length) {
        free += length;
        return free - length;
    }
}
