package org.immersa;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immersa.io.ModelFile;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Time;

/** Small models of every physics and medium, with bodies and a survey on both sides of a surface round (20, 20). */
public final class Media {
    private Media() {}

    /** From the keys of a model file, where ' stands for ". */
    public static Model parse(String keys) {
        return ModelFile.parse(("{'format': 1, " + keys + "}").replace('\'', '"'));
    }

    private static final String ROCK = "'vp': 4000, 'vs': 2300, 'density': 2400";
    private static final String PULSE = "'wavelet': {'type': 'ricker', 'frequency': 150}";
    private static final String BOTH_SIDES = "{'type': 'dipole', 'x': 19.3, 'z': 21.4, 'direction': [1, 2], " + PULSE
            + "}, {'type': 'dipole', 'x': 6.5, 'z': 33.2, " + PULSE + "}";
    private static final String BODIES =
            "{'type': 'circle', 'x': 33, 'z': 30, 'radius': 4, 'material': 'b'}, {'type': 'circle', 'x': 21, 'z': 19, 'radius': 1.3, 'material': 'b'}";

    public static Map<String, Model> all() {
        Map<String, Model> all = new LinkedHashMap<>();
        String slow = "'vp': 3000, 'vs': 1700, 'density': 5000";
        all.put("acoustic", scene("acoustic", ROCK, slow, BODIES, BOTH_SIDES));
        all.put("viscoacoustic", scene("acoustic", ROCK + ", 'qp': 20", slow, BODIES, BOTH_SIDES));
        all.put("sh", scene("sh", ROCK + ", 'gamma': 0.2", slow + ", 'qs': 8", BODIES, BOTH_SIDES));
        Model radar = scene(
                "electromagnetic",
                "'permittivity': 6, 'conductivity': 0.0003",
                "'conductivity': 1e6",
                BODIES,
                BOTH_SIDES.replace("150", "6e6"));
        all.put("radar", radar.withTime(new Time(8e-7, null)));
        all.put(
                "viscoelastic",
                scene(
                        "elastic",
                        ROCK + ", 'qp': 30, 'qs': 15",
                        slow + ", 'qp': 8, 'qs': 6, 'frequency': 90",
                        BODIES,
                        BOTH_SIDES));
        all.put(
                "vti",
                scene(
                        "elastic",
                        ROCK + ", 'epsilon': 0.05, 'delta': 0.3",
                        slow + ", 'epsilon': 0.3",
                        BODIES,
                        BOTH_SIDES));
        String layer =
                "{'type': 'layer', 'points': [[0, 15], [20, 18], [40, 16]], 'spline': true, 'above': true, 'material': 'b', 'relief': {'type': 'rough', 'height': 1}}";
        all.put(
                "sea floor",
                scene("elastic", ROCK, "'vp': 1500, 'vs': 0, 'density': 1000", layer + "," + BODIES, BOTH_SIDES));
        all.put("topography", scene("elastic", ROCK, "'vacuum': true", layer + "," + BODIES, BOTH_SIDES));
        all.put(
                "random medium",
                scene(
                        "elastic",
                        ROCK
                                + ", 'gradient': {'from': [0, 0], 'to': [0, 40], 'vp': 4600}, 'heterogeneity': {'type': 'vonKarman', 'deviation': 0.06, 'length': 4}",
                        slow,
                        "{'type': 'scatter', 'left': 2, 'top': 2, 'right': 38, 'bottom': 38, 'count': 20, 'size': 2, 'form': 'mixed', 'material': 'b'}",
                        BOTH_SIDES));
        all.put(
                "couples and spreads",
                scene(
                        "elastic",
                        ROCK,
                        slow,
                        BODIES,
                        "{'type': 'doubleCouple', 'dip': 30, 'x': 20.2, 'z': 21.1, 'amplitude': 30, " + PULSE + "},"
                                + "{'type': 'force', 'x': 20, 'z': 22, 'spread': {'type': 'planeWave', 'length': 36, 'angle': 20}, 'wavelet': {'type': 'toneBurst', 'frequency': 150, 'cycles': 3}},"
                                + "{'type': 'sWave', 'x': 20, 'z': 20, 'spread': {'type': 'random', 'width': 30, 'height': 30, 'count': 9}, 'wavelet': {'type': 'noise', 'frequency': 250, 'duration': 0.025}}"));
        Model lossy = Objects.requireNonNull(all.get("viscoelastic"));
        all.put(
                "free surface",
                Scenes.withEdge(
                                Scenes.withEdge(
                                        Scenes.withEdge(lossy, "top", Edges.Kind.FREE), "left", Edges.Kind.RIGID),
                                "right",
                                Edges.Kind.TAPER)
                        .withImmersion(Immersion.around(Scenes.box(17, 0, 23, 23))));
        all.put(
                "two domains",
                lossy.withImmersionSetting(
                                "others", List.of(new Immersion.Domain(new Geometry.Circle(33, 30, 3), null)))
                        .withShape(0, Scenes.disc(33, 30, 1.5, "b")));
        return all;
    }

    private static Model scene(String physics, String host, String other, String shapes, String sources) {
        return parse(
                "'physics': '" + physics
                        + "', 'grid': {'width': 40, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.03}, 'edges': {'cells': 8},"
                        + "'materials': {'a': {" + host + "}, 'b': {" + other + "}}, 'background': 'a', 'shapes': ["
                        + shapes + "], 'sources': [" + sources + "],"
                        + "'receivers': [{'name': 'in', 'x': 18.4, 'z': 19.7}, {'name': 'out', 'x': 30.3, 'z': 21.6}], 'output': {'potentials': true, 'displacement': true},"
                        + "'immersion': {'recording': {'type': 'rectangle', 'left': 17, 'top': 16, 'right': 23, 'bottom': 23}}");
    }
}
