package org.immersa.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;

/** Reads ArcGIS's ASCII grid: some lines of keys, then the values row by row from the top. Its y points up, so z is -y. */
final class EsriGrid {
    private EsriGrid() {}

    static GridFile parse(String text) {
        StringTokenizer words = new StringTokenizer(text);
        Map<String, Double> keys = new HashMap<>();
        String word = next(words);
        for (;
                word.matches("(?i)(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)");
                word = next(words)) {
            keys.put(word.toLowerCase(Locale.ROOT), number(next(words)));
        }
        double dx = keys.getOrDefault("dx", keys.getOrDefault("cellsize", 0.0));
        double dz = keys.getOrDefault("dy", dx);
        int columns = keys.getOrDefault("ncols", 0.0).intValue();
        int rows = keys.getOrDefault("nrows", 0.0).intValue();
        if (columns < 1 || rows < 1 || !(dx > 0 && dz > 0)) {
            throw new BadInputException(
                    "an ESRI grid needs ncols, nrows and cellsize, all above 0. Mend its first lines.");
        } else if (FileLimits.values((double) columns * rows) != words.countTokens() + 1) {
            throw new BadInputException("its header gives " + columns + " x " + rows + " values, but "
                    + (words.countTokens() + 1) + " follow. Copy the file again.");
        }
        List<double[]> lines = new ArrayList<>();
        for (int k = 0; k < columns * rows; k++) {
            if (k < columns) {
                lines.add(new double[rows]);
            }
            double value = number(k == 0 ? word : words.nextToken());
            if (Double.isNaN(value) || value == keys.getOrDefault("nodata_value", Double.NaN)) {
                throw new BadInputException(
                        "row " + (k / columns + 1) + ", column " + (k % columns + 1) + " holds " + Units.plain(value)
                                + ", which marks no data, but a model needs a value everywhere. Fill its gaps.");
            }
            lines.get(k % columns)[k / columns] = value;
        }
        double left = keys.getOrDefault("xllcenter", keys.getOrDefault("xllcorner", 0.0) + dx / 2);
        double lowest = keys.getOrDefault("yllcenter", keys.getOrDefault("yllcorner", 0.0) + dz / 2);
        return new GridFile(lines, new Point(dx, dz), "an ESRI grid", new Point(left, 0 - (lowest + (rows - 1) * dz)));
    }

    private static String next(StringTokenizer words) {
        if (!words.hasMoreTokens()) {
            throw new BadInputException("it ends within its header. Copy the file again.");
        }
        return words.nextToken();
    }

    private static double number(String word) {
        try {
            return word.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(word.replace(',', '.'));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "\"" + word.substring(0, Math.min(40, word.length()))
                            + "\" is neither a number nor a key of an ESRI grid. Mend or remove it.",
                    e);
        }
    }
}
