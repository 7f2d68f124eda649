package org.immersa.study.lesson;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.model.Fingerprint;
import org.immersa.model.Key;
import org.immersa.model.Units;

/**
 * A number of a step's model that differs from student to student.
 *
 * @param key its path, such as "shapes.wall.left"
 * @param hidden whether it is set in the solution alone, so that the student has to find it
 */
public record Draw(
        @Key String key,
        @Key double from,
        @Key double to,
        @Key(absent = "false") boolean hidden) {
    /**
     * The value of a student, by their place in the class from 0. The range is cut into 100 to 1000 round values, which are
     * shuffled by the seed. So no two students share one, and equal draws in two steps give a student the same.
     */
    double value(String seed, int student) {
        double step = Math.pow(10, Math.floor(Math.log10(to - from) + 1e-9) - 2);
        double first = Math.ceil(from / step - 1e-6);
        List<Integer> places = IntStream.rangeClosed(0, (int) (to / step + 1e-6 - first))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(
                places,
                new Random(Long.parseLong(Fingerprint.of(seed, key, from, to).substring(0, 15), 16)));
        return Double.parseDouble(Units.plain((first + places.get(student % places.size())) * step, 12));
    }
}
