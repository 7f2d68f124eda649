package org.immersa.io.observed;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.immersa.io.file.Disk;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a MATLAB file of version 5 to 7, or of 7.3, which is HDF5. */
final class MatFiles {
    /** A capture's deepest number is exp_data.array.el_xc. */
    private static final int DEPTH = 3;

    private MatFiles() {}

    /** As the fields of one struct. */
    static Struct variables(Path file) {
        byte[] bytes = Disk.read(file, FileLimits.BINARY_BYTES);
        String start = new String(bytes, 0, Math.min(10, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.equals("MATLAB 7.3")) {
            return Hdf5.read(file, root -> struct(root, DEPTH));
        } else if (!start.startsWith("MATLAB")) {
            throw new BadInputException(
                    "it does not begin as a MATLAB file does. Check that it is the right file, and save it with the flag -v7.");
        }
        Struct variables = Mat5.newStruct();
        try (var source = us.hebi.matlab.mat.types.Sources.wrap(bytes)) {
            for (MatFile.Entry entry : Mat5.newReader(source).readMat().getEntries()) {
                variables.set(entry.getName(), entry.getValue());
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // The reader allocates whatever size a damaged header claims.
            throw new BadInputException(
                    "it is damaged or cut short, and cannot be read as a MATLAB 5 file. Copy it again.", e);
        }
        return variables;
    }

    /** Version 7.3 keeps a struct as a group. In an array of structs, each field holds references, and has no class. */
    private static Struct struct(Group group, int depth) {
        Struct struct = Mat5.newStruct();
        for (Node child : group) {
            Attribute type = child.isLink() ? null : child.getAttribute("MATLAB_class");
            String name = type == null ? "" : String.valueOf(type.getData());
            if (child instanceof Group inner && name.equals("struct") && depth > 1) {
                struct.set(child.getName(), struct(inner, depth - 1));
            } else if (child instanceof Dataset field && type == null && field.getDataType() instanceof Reference) {
                Struct several = Mat5.newStruct(1, (int) Math.min(field.getSize(), Short.MAX_VALUE));
                group.forEach(each -> several.set(each.getName(), 0, Mat5.EMPTY_MATRIX));
                return several;
            } else if (child instanceof Dataset numbers
                    && name.matches("double|single|u?int\\d+")
                    && numbers.getAttribute("MATLAB_empty") == null) {
                struct.set(child.getName(), matrix(numbers));
            }
        }
        return struct;
    }

    /** MATLAB's axes are HDF5's in reverse, so the values lie in the same order. */
    private static Array matrix(Dataset dataset) {
        int[] axes = dataset.getDimensions();
        int[] sizes = IntStream.range(0, Math.max(2, axes.length))
                .map(k -> k < axes.length ? axes[axes.length - 1 - k] : 1)
                .toArray();
        int count = FileLimits.values((double) dataset.getSize());
        boolean complex = dataset.getDataType() instanceof CompoundDataType;
        Matrix matrix = complex ? Mat5.newComplex(sizes, MatlabType.Double) : Mat5.newMatrix(sizes, MatlabType.Double);
        if (complex && dataset.getDataFlat() instanceof Map<?, ?> parts) {
            double[] real = Hdf5.numbers(Objects.requireNonNull(parts.get("real")));
            double[] imaginary = Hdf5.numbers(Objects.requireNonNull(parts.get("imag")));
            for (int k = 0; k < count; k++) {
                matrix.setDouble(k, real[k]);
                matrix.setImaginaryDouble(k, imaginary[k]);
            }
        } else {
            double[] values = Hdf5.numbers(dataset);
            IntStream.range(0, count).forEach(k -> matrix.setDouble(k, values[k]));
        }
        return matrix;
    }
}
