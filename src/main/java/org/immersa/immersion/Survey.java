package org.immersa.immersion;

import java.util.stream.IntStream;
import org.immersa.fd.Footprints;
import org.immersa.fd.Receivers;
import org.immersa.fd.Sources;
import org.immersa.model.Model;

/** A model's sources and receivers, split between the local grids and the exterior. */
record Survey(
        Sources signal,
        Footprints localSources,
        Footprints exteriorSources,
        Footprints localReceivers,
        Footprints exteriorReceivers,
        int channelsAStation) {

    static Survey of(Layout layout, Model model) {
        Sources sources = new Sources(layout.discretisation(), model);
        Receivers receivers = Receivers.of(layout.discretisation(), model);
        return new Survey(
                sources,
                sources.footprints().times(layout.emitting()::at),
                sources.footprints().times(layout.exterior()::outside),
                receivers.footprints().times(layout.trusted()::at),
                receivers.footprints().times(layout.trusted()::outside),
                receivers.channelsAStation());
    }

    /** The numbers of the stations that read some of the exterior. */
    int[] exteriorStations() {
        return IntStream.range(0, exteriorReceivers.size() / channelsAStation)
                .filter(station -> exteriorStation(station).touchesAnything())
                .toArray();
    }

    Footprints exteriorStation(int station) {
        return new Footprints(
                exteriorReceivers.channels().subList(station * channelsAStation, (station + 1) * channelsAStation));
    }
}
