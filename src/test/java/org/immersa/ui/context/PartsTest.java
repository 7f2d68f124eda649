package org.immersa.ui.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.junit.jupiter.api.Test;

class PartsTest {
    @Test
    void aPathNamesItsPartAsTheSceneListDoes() {
        Shape disc = Shape.of(new Geometry.Circle(1, 1, 1), "rock");
        Model one = Scenes.scatterers(4, 0.02).withShapes(List.of(disc));
        assertEquals("Circle radius", Parts.phrase(one, "shapes[0].radius"));
        assertEquals("Circle 2 x", Parts.phrase(one.withShapes(List.of(disc, disc)), "shapes.1.x"));
        assertEquals("Notch half width", Parts.phrase(one, "shapes.Notch.radiusX"));
        assertEquals("rock P speed vp", Parts.phrase(one, "materials.rock.vp"));
        assertEquals("source 9 wavelet frequency", Parts.phrase(one, "sources.8.wavelet.frequency"));
    }
}
