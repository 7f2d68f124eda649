package org.immersa.plot.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.immersa.Scenes;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.plot.page.SvgPage;
import org.junit.jupiter.api.Test;

class FieldFigureTest {
    private static FieldView flat(FieldView.Kind kind, float value) {
        float[] values = new float[61 * 61];
        Arrays.fill(values, value);
        return new FieldView(kind, new Box(0, 0, 60, 60), values);
    }

    private static String svg(float difference, boolean forScreen) throws IOException {
        FieldFrame frame = new FieldFrame(
                0,
                List.of(
                        flat(FieldView.Kind.FULL, 1),
                        flat(FieldView.Kind.LOCAL, 1),
                        flat(FieldView.Kind.DIFFERENCE, difference)));
        FieldFigure figure = new FieldFigure(
                Scenes.scatterers(2, 0.002),
                new Component("vz", "m/s", Map.of()),
                frame,
                FieldLevels.SILENT.with(frame),
                "",
                forScreen);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SvgPage.write(out, figure.of(frame, ""), "", "");
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aSlideNamesRoundOffAndMagnifiesOnlyARealDifference() throws IOException {
        assertThat(svg(2e-15f, true)).contains("Identical to 14 digits").doesNotContain("×");
        assertThat(svg(0.002f, true)).contains("Immersed minus full × ");
    }

    @Test
    void aPrintedFigureLeavesRoundOffBlankToo() throws IOException {
        assertThat(svg(2e-15f, false)).contains("Identical to 14 digits").doesNotContain("×");
    }
}
