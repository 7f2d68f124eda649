package org.immersa.study.accuracy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.immersa.compute.LastAnswer;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.imaging.Firing;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Station;

/** A model's sources, and their rays among its large shapes. Variants that differ only in small shapes share one, on any thread. */
final class Survey {
    private static final int MOST_SOURCES = 8;

    /** All that the rays depend on. */
    private record Setting(Model large, Patch whole, double cellsAStep) {}

    private static final LastAnswer<Setting, Survey> LAST = new LastAnswer<>();

    final List<Sender> senders;
    final Band band;
    final Scenery scenery;
    final Rays rays;

    private final Model model;
    private final Map<Station, Listener> listeners = new ConcurrentHashMap<>();

    static Survey of(Discretisation discretisation, List<Shape> large) {
        return LAST.to(
                new Setting(
                        discretisation.model().withShapes(large), discretisation.whole(), discretisation.cellsAStep()),
                () -> new Survey(discretisation, large));
    }

    private Survey(Discretisation discretisation, List<Shape> large) {
        model = discretisation.model();
        senders = Arrivals.spread(model.sources().stream().filter(Firing::sends).toList(), MOST_SOURCES).stream()
                .map(source -> new Sender(source, model))
                .toList();
        scenery = new Scenery(discretisation, large);
        band = new Band(
                model,
                senders,
                scenery.at(scenery.settled(senders.get(0).position(0.5))).slowness());
        rays = new Rays(discretisation, scenery, band, senders);
    }

    /** A new listener at a station, which has heard the rays. */
    Listener at(Station station) {
        return listeners
                .computeIfAbsent(station, unused -> rays.heardBy(Listener.at(station, model, scenery, band)))
                .copy();
    }
}
