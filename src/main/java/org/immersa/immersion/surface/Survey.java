package org.immersa.immersion.surface;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.fd.Drive;
import org.immersa.fd.Receivers;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;

/** A model's sources and receivers, split between the local grids and the exterior. */
public record Survey(
        Drive signal,
        Footprints localSources,
        Footprints exteriorSources,
        Receivers receivers,
        Footprints localReceivers,
        Footprints exteriorReceivers) {

    public static Survey of(Layout layout, Model model) {
        Sources sources = new Sources(layout.discretisation(), model);
        Receivers receivers = Receivers.of(layout.discretisation(), model);
        return new Survey(
                sources,
                sources.footprints().times(layout.emitting()::at),
                sources.footprints().times(layout.exterior()::outside),
                receivers,
                receivers.footprints().times(layout.trusted()::at),
                receivers.footprints().times(layout.trusted()::outside));
    }

    /** The survey of an adjoint run: a drive in place of the sources, and nothing recorded. */
    public Survey drivenBy(Layout layout, Drive drive) {
        Footprints none = new Footprints(List.of());
        return new Survey(
                drive,
                drive.footprints().times(layout.emitting()::at),
                drive.footprints().times(layout.exterior()::outside),
                receivers,
                none,
                none);
    }

    public int channelsAStation() {
        return receivers.channelsAStation();
    }

    /** The numbers of the stations that read some of the exterior. */
    public int[] exteriorStations() {
        return IntStream.range(0, exteriorReceivers.size() / channelsAStation())
                .filter(station -> !channelsOf(station).stream().allMatch(Map::isEmpty))
                .toArray();
    }

    public boolean readsInside(int station) {
        return !localReceivers
                .channels()
                .subList(station * channelsAStation(), (station + 1) * channelsAStation())
                .stream()
                .allMatch(Map::isEmpty);
    }

    public Footprints exteriorStation(int station) {
        return new Footprints(channelsOf(station));
    }

    public List<Map<Node, Double>> channelsOf(int station) {
        return exteriorReceivers.channels().subList(station * channelsAStation(), (station + 1) * channelsAStation());
    }

    /** The name of the part that holds what the outside sources do. It changes with the outside receivers too. */
    public String incidentName() {
        List<Object> outside = outsideSources();
        return "sources-" + (outside.isEmpty() ? "" : Fingerprint.of(outside, NodeCodes.of(exteriorReceivers)));
    }

    /** The footprint and the wavelet of each source channel that reaches the exterior. */
    public List<Object> outsideSources() {
        List<Map<Node, Double>> channels = exteriorSources.channels();
        return IntStream.range(0, channels.size())
                .filter(k -> !channels.get(k).isEmpty())
                .<Object>mapToObj(k ->
                        List.of(NodeCodes.of(channels.get(k)), signal.wavelets().get(k)))
                .toList();
    }

    /** The name of the part that holds a station's response to the surfaces. */
    public String stationName(int station) {
        return "receiver-" + Fingerprint.of(NodeCodes.of(exteriorStation(station)));
    }
}
