package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.ELECTROMAGNETIC;
import static org.immersa.model.Equation.SH;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scales whatever lies under a shape by one plus each fraction, so that its layering stays. Voids stay as they are. */
public record Change(
        @Key(
                absent = "0",
                above = -1,
                atMost = 10,
                notIn = {SH, ELECTROMAGNETIC},
                help = "As a fraction: -0.05 makes P waves 5 % slower.")
        double vp,

        @Key(
                absent = "0",
                above = -1,
                atMost = 10,
                notIn = {ACOUSTIC, ELECTROMAGNETIC},
                help = "As a fraction.")
        double vs,

        @Key(absent = "0", above = -1, atMost = 100, notIn = ELECTROMAGNETIC, help = "As a fraction.")
        double density,

        @Key(absent = "0", above = -1, atMost = 100, onlyIn = ELECTROMAGNETIC, help = "As a fraction.")
        double permittivity,

        @Key(help = "Further factors that vary from place to place, as an inversion finds them.")
        Heterogeneity.@Nullable Gridded factors) {
    private static final Material ONES = Material.elastic(1, 1, 1);

    /** What becomes of a uniform material at a position in metres. */
    public Material applied(Material material, Grid grid, double x, double z) {
        return scaled(
                material,
                factors == null ? ONES : factors.over((a, b) -> ONES, grid).at(x, z));
    }

    /** Materials that bracket what can become of a uniform one. */
    Stream<Material> extremes(Material material) {
        return (factors == null ? List.of(ONES) : factors.extremes(ONES))
                .stream().map(times -> scaled(material, times));
    }

    private Material scaled(Material material, Material times) {
        return material.vacuum()
                ? material
                : material.uniform(
                        material.vp() * (1 + vp) * times.vp(),
                        material.vs() * (1 + vs) * times.vs(),
                        material.density() * (1 + density) * times.density(),
                        material.relativePermittivity() * (1 + permittivity) * times.relativePermittivity());
    }

    /** Thins many materials to those with the least and the greatest of each speed, density and modulus, among solids, liquids and gases apart. */
    static List<Material> outermost(List<Material> materials) {
        return materials.stream()
                .collect(Collectors.groupingBy(
                        material -> List.of(material.vacuum(), material.vs() > 0, Phase.of(material, ACOUSTIC, 1)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(group -> Stream.<ToDoubleFunction<Material>>of(
                                Material::vp,
                                Material::vs,
                                Material::density,
                                Material::relativePermittivity,
                                m -> m.density() * m.vp() * m.vp(),
                                m -> m.density() * m.vs() * m.vs())
                        .map(Comparator::comparingDouble)
                        .flatMap(order -> Stream.of(Collections.min(group, order), Collections.max(group, order))))
                .distinct()
                .toList();
    }
}
