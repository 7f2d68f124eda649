package org.immersa.fd.medium;

import java.util.BitSet;
import java.util.stream.Stream;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Site;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Source;
import org.immersa.model.Station;

/**
 * The nodes of a gas that pictures leave empty. Sound is so slow there that a grid made for a solid or a liquid seldom
 * carries it, and the gas fills with noise as large as the motion of its walls. It is still stepped, since a bubble rings and
 * a gap leaks by the gas's bulk modulus, and next to none of the noise gets out.
 */
public final class HiddenGas {
    /** Nodes in the shortest wavelength, under which little of a wave is left but noise. */
    private static final double FEWEST_NODES = 3;

    /** Takes some neighbouring nodes of a row. */
    public interface Run {
        void accept(int first, int count);
    }

    private final Box box;
    private final BitSet[] bySite =
            Stream.generate(BitSet::new).limit(Site.values().length).toArray(BitSet[]::new);

    HiddenGas(Discretisation discretisation, Box nodes, Cells cells) {
        // Pictures reach one node past a mirror.
        box = nodes.grown(1);
        if (isNoise(discretisation)) {
            for (Site site : Site.values()) {
                for (int k = 0; k < box.size(); k++) {
                    Phase shown = cells.firstPhase(site, box.left() + k % box.columns(), box.top() + k / box.columns());
                    bySite[site.ordinal()].set(k, shown == Phase.GAS);
                }
            }
        }
    }

    private static boolean isNoise(Discretisation discretisation) {
        Model model = discretisation.model();
        if (!model.hasContacts() || !model.phases().contains(Phase.GAS)) {
            return false;
        }
        double fastest = model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .filter(material -> isGas(model, material))
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double highest = fastest / (FEWEST_NODES * model.grid().spacing());
        return model.sources().stream().anyMatch(source -> source.wavelet().highestFrequency() > highest)
                && !isSurveyed(model);
    }

    /** Whether a source or a receiver lies in a gas. A point on a contact belongs to the denser side. */
    public static boolean isSurveyed(Model model) {
        MaterialMap map = new MaterialMap(model);
        double hair = 1e-4 * model.grid().spacing();
        return Stream.concat(
                        model.pointSources().stream().map(Source::position),
                        model.stations().stream().map(Station::position))
                .anyMatch(point -> Stream.of(
                                point.plus(hair, hair),
                                point.plus(-hair, hair),
                                point.plus(hair, -hair),
                                point.plus(-hair, -hair))
                        .allMatch(near -> isGas(model, map.at(near.x(), near.z()))));
    }

    private static boolean isGas(Model model, Material material) {
        return Phase.of(material, model.physics(), model.grid().spacing()) == Phase.GAS;
    }

    /** All nodes of row j that are not hidden, from one column to another inclusive. */
    public void forEachShown(Site site, int j, int left, int right, Run run) {
        int origin = (j - box.top()) * box.columns() - box.left();
        BitSet hidden = bySite[site.ordinal()].get(origin + left, origin + right + 1);
        for (int from = hidden.nextClearBit(0); left + from <= right; ) {
            int to = from < hidden.length() ? hidden.nextSetBit(from) : right - left + 1;
            run.accept(left + from, to - from);
            from = hidden.nextClearBit(to);
        }
    }
}
