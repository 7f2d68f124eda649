package org.immersa.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.immersa.io.file.Csv;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,z\n1.5,20\n1250,-0.25\n",
                "name,x,z\na,1.5,20\nb,1250,-0.25\nTotal,1251.5,19.75\n",
                "x;z\r\n1,5;20\r\n1250;-0,25\r\n",
                "sep=;\nx;z\n1,5;20\n1.250;−0,25",
                "Line 7, spring 2024\n\nX\tZ\n1,5\t20\n\t\n1250\t-0,25\n",
                "Survey;2024;;\n;;;\nx;z;;\n1.5;20;;\n1250;-.25;;\n;;;\n",
                "\"x\",\"z\"\r\"1,5\",\"20\"\r\"1 250\",\"-0,25\"\r",
                "# made in 2024\n# x z\n  1.5   2.0D+01\n  1.25E3  -0.25\n",
                "x z\n1,5 20,0\n1250,0 -0,25\n",
                "x (km), z [mm]\n0.0015, 20000\n1.25, -250\n",
                "x (km) z_cm\n0.0015 2000\n1.25 -25\n",
                "x,z\nkm,m\n0.0015,20\nx,z\n1.25,-0.25\n"
            })
    void everyWayOfSavingATableGivesTheSameNumbers(String text) {
        Table table = Table.parse(text);
        int x = table.column("x").orElseThrow();
        int z = table.column("z").orElseThrow();
        assertThat(IntStream.range(0, table.rows())
                        .mapToObj(row -> new Point(table.number(row, x, "m"), table.number(row, z, "m"))))
                .containsExactly(new Point(1.5, 20), new Point(1250, -0.25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x;z/1.250;20/30;40|line 2: in \"1.250\" the mark may be",
                "x,z/1O,20/30,40/50,60|line 2: x is \"1O\"",
                "x,z/10,20/30,/50,60|line 3: z is empty",
                "x,z/10,20/30,NaN/50,60|line 3: z is \"NaN\"",
                "x,z/10,20/1,5,40/50,60|line 3: it has 3 cells",
                "x,z/1,5,2,5/3,5,4,5|separate the cells with semicolons",
                "x;z/1,5;2,5/3.5;4,5|line 3: x is \"3.5\"",
                "x (furlong),z/1,2|the unit of x is \"furlong\"",
                "x,z/\"1,2/3,4|line 2: a quote is opened",
                "x,z/#REF!,20/30,40/50,60|line 2: x is \"#REF!\"",
                "only words|no row of numbers"
            })
    void whatIsAmbiguousOrWrongIsNamed(String lines, String message) {
        assertThatThrownBy(() -> {
                    Table table = Table.parse(lines.replace('/', '\n'));
                    IntStream.range(0, 2 * table.rows()).forEach(k -> table.number(k / 2, k % 2, "m"));
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void oneColumnWithDecimalCommasIsNotTakenForTwo() {
        assertThat(Table.parse("0\n0,05\n1,5\n-0,25\n").numbers(0)).containsExactly(0, 0.05, 1.5, -0.25);
    }

    @Property(seed = "3", tries = 200)
    void numbersSurviveEveryDialectToTheLastBit(@ForAll long seed) {
        Random random = new Random(seed);
        String delimiter = List.of(",", ";", "\t", "  ", " ; ").get(random.nextInt(5));
        String mark = delimiter.equals(",") || random.nextBoolean() ? "." : ",";
        String end = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
        double[][] values = new double[2 + random.nextInt(6)][2 + random.nextInt(4)];
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "Measured on the north line" + end : "");
        for (double[] row : values) {
            Arrays.setAll(row, k -> random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10));
            text.append(Arrays.stream(row)
                            .mapToObj(value -> Csv.number(value).replace(".", mark))
                            .collect(Collectors.joining(delimiter)))
                    .append(end);
        }
        Table table = Table.parse(text.toString());
        assertThat(table.columns()).isEqualTo(values[0].length);
        for (int column = 0; column < table.columns(); column++) {
            int at = column;
            assertThat(table.numbers(column))
                    .containsExactly(
                            Arrays.stream(values).mapToDouble(row -> row[at]).toArray());
        }
    }

    @Property(seed = "4", tries = 1000)
    void anyTextGivesFiniteNumbersOrAMessage(@ForAll long seed) {
        List<String> scraps =
                List.of("1", "23", "0.5", ",", ",", ";", " ", "\t", "\n", "\n", "\"", "x", "(m)", "#", "e9", "-", ".");
        String text = new Random(seed)
                .ints(Math.floorMod(seed, 30), 0, scraps.size())
                .mapToObj(scraps::get)
                .collect(Collectors.joining());
        try {
            Table table = Table.parse(text);
            assertThat(table.numbers(table.columns() - 1)).isNotEmpty().doesNotContain(Double.NaN);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).endsWith(".");
        }
    }
}
