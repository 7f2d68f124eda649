package org.immersa;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** Small models for tests, on a 1 m grid so that positions read as cells. */
public final class Scenes {
    public static final Material ROCK = Material.elastic(5450, 3200, 2000);
    public static final Material DENSE = Material.elastic(5450, 3200, 12000);
    public static final Material LIGHT = Material.elastic(3600, 2000, 500);
    public static final Material WATER = Material.elastic(3000, 0, 1000);
    /** Twenty points per peak S wavelength in rock. */
    public static final Wavelet PULSE = new Wavelet.Ricker(160, null);

    private static final Study FULL_ONLY = new Study(Path.of("target", "unused-cache"), 2);

    private Scenes() {}

    /** Plain rock, with no source yet. */
    public static Model rock(int cells, int order, double duration) {
        Model model = Model.blank(
                new Grid(cells, cells, 1, order, Grid.Precision.DOUBLE), new Time(duration, null), "rock", ROCK);
        return model.withMaterial("dense", DENSE).withMaterial("light", LIGHT).withMaterial("water", WATER);
    }

    /** Sixty cells square, with bodies outside the middle and one in it, and a survey near (30, 30). */
    public static Model scatterers(int order, double duration) {
        Model model = rock(60, order, duration)
                .withShapes(List.of(
                        disc(31.3, 29.2, 1.6, "dense"),
                        disc(9, 12, 5, "dense"),
                        Shape.of(box(44, 46, 55, 52), "light")))
                .withSources(List.of(explosion(29.3, 30.4)))
                .withReceivers(List.of(receiver("inside", 31.2, 31.7)));
        return Schema.with(model, "edges", Schema.with(model.edges(), "cells", 10));
    }

    public static Model immersed(Model model, Geometry recording, Geometry emitting, Immersion.Exterior exterior) {
        return model.withImmersion(Immersion.around(recording).withDomain(0, new Immersion.Domain(recording, emitting)))
                .withImmersionSetting("exterior", exterior);
    }

    public static Model withEdge(Model model, String side, Edges.Kind kind) {
        return Schema.with(model, "edges", Schema.with(model.edges(), side, kind));
    }

    public static Model withAllEdges(Model model, Edges.Kind kind) {
        return Schema.with(
                model, "edges", new Edges(kind, kind, kind, kind, model.edges().cells()));
    }

    public static Model withShape(Model model, Shape shape) {
        return model.withShapes(
                Stream.concat(model.shapes().stream(), Stream.of(shape)).toList());
    }

    public static Model inSinglePrecision(Model model) {
        return model.withGrid(Schema.with(model.grid(), "precision", Grid.Precision.SINGLE));
    }

    public static Geometry.Rectangle box(double left, double top, double right, double bottom) {
        return new Geometry.Rectangle(left, top, right, bottom, 0);
    }

    public static Geometry.Rectangle square(double from, double to) {
        return box(from, from, to, to);
    }

    public static Shape disc(double x, double z, double radius, String material) {
        return Shape.of(new Geometry.Circle(x, z, radius), material);
    }

    public static Source explosion(double x, double z) {
        return Source.of(new Mechanism.Explosion(), x, z, PULSE);
    }

    /** About as loud as {@link #explosion}. */
    public static Source force(double x, double z, double dx, double dz) {
        return Schema.with(Source.of(new Mechanism.Force(new Point(dx, dz)), x, z, PULSE), "amplitude", 1e7);
    }

    public static Receiver receiver(String name, double x, double z) {
        return new Receiver.Single(name, x, z);
    }

    public static Traces full(Model model) {
        return FULL_ONLY.run(model, Mode.FULL, Monitor.NONE).traces();
    }

    /** The local run's error against the full one, at the worst receiver. */
    public static double error(Study study, Model model) {
        return study.run(model, Mode.COMPARE, Monitor.NONE).error().orElseThrow();
    }
}
