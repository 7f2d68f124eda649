package org.immersa.io.observed;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immersa.io.format.FileLimits;
import org.immersa.model.BadInputException;

/** Numbers from an HDF5 file, within the limits of every imported file. */
final class Hdf5 {
    private Hdf5() {}

    static <T> T read(Path file, Function<HdfFile, T> reader) {
        try (HdfFile root = new HdfFile(file)) {
            return reader.apply(root);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            // The library allocates whatever size a damaged header claims.
            throw new BadInputException("it is damaged or cut short, and cannot be read as HDF5. Copy it again.", e);
        }
    }

    /** All values of a dataset of plain numbers, the last axis changing fastest. */
    static double[] numbers(Dataset dataset) {
        FileLimits.values((double) dataset.getSize());
        return numbers(dataset.getDataFlat());
    }

    /** Of a number, or of an array of any primitive type. */
    static double[] numbers(Object data) {
        return data instanceof Number number
                ? new double[] {number.doubleValue()}
                : IntStream.range(0, Array.getLength(data))
                        .mapToDouble(k -> ((Number) Array.get(data, k)).doubleValue())
                        .toArray();
    }
}
