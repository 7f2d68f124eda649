package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Lets the faces of a thin film of fluid slide freely at any slope, however stiffly the film resists their opening.
 *
 * <p>As with {@link Springs}, the opening is given inertia so that it needs no smaller time step. But on a slope it is a mixture of the
 * jumps of vx and vz, which lie at different places, and inertia on each of those would hinder the sliding too. So the jump between the
 * two faces of a velocity is split in two <em>halves</em>, one for the pressure on each side, and a spring ties the two. Each pressure then has
 * up to four halves to itself, and only the one mixture of them that squeezes it is given inertia.
 *
 * <p>The halves are stored as further copies of a velocity beside their pressure, and a tie's force as one of a shear stress. The
 * velocity's own two pieces keep their common motion. Jumps and halves are scaled by the roots of their masses.
 */
final class Films {
    /**
     * A tie's share of {@link Springs#LIMIT}. A stiffer one hinders a slip that varies along the film, and a slacker one rings
     * among the waves that the grid carries.
     */
    private static final double TIE = 0.1;

    /** The relative motion of the two faces of one velocity. */
    private static final class Jump {
        final List<Piece> faces;
        final double[] masses;

        /** The share that each pressure beside it has, by how much of the faces lies in its cell. */
        final Map<Piece, Double> shares = new LinkedHashMap<>();

        /** The volume by which it squeezes those pressures, all told. */
        double area;

        @Nullable
        Piece tie;

        /** The rate of the tie's force for a unit stretch. */
        double tieRate;

        Jump(List<Piece> faces, double[] masses) {
            this.faces = faces;
            this.masses = masses;
        }

        /** The velocity that it gives one of its faces. */
        double lift(int face) {
            return (face == 0 ? 1 : -1) * Math.sqrt(masses[0] * masses[1] / (masses[0] + masses[1])) / masses[face];
        }
    }

    /**
     * The halves of one pressure.
     *
     * @param opening the unit mixture of them that squeezes it
     * @param kept the true opening over the stored one
     * @param area by which the stored opening squeezes it
     * @param axis the one that the film faces most, across which an absorbing layer stretches its push
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Halves(List<Jump> jumps, List<Piece> stored, double[] opening, double kept, double area, Axis axis) {
        /** The share of one stored half in a true one, or the reverse. */
        double mixture(int one, int other) {
            return (one == other ? 1 : 0) - (1 - kept) * opening[one] * opening[other];
        }
    }

    private final Discretisation discretisation;
    private final CutCells cut;
    private final PlaceTable<Optional<Jump>> jumps = new PlaceTable<>(this::findJump);
    private final IdentityHashMap<Piece, Halves> halves = new IdentityHashMap<>();

    Films(Discretisation discretisation, CutCells cut) {
        this.discretisation = discretisation;
        this.cut = cut;
    }

    /** The pieces of a solid's velocity at a place. */
    List<Piece> faces(int a, int b) {
        return cut.at(a, b).stream()
                .filter(piece -> piece.phase == Phase.SOLID && cut.isVertex(piece))
                .toList();
    }

    /** Whether a velocity's place has more than two faces, or two films on one side. {@link Springs} slow all their motions there. */
    boolean isJunction(Piece velocity) {
        List<Piece> faces = faces(velocity.a, velocity.b);
        List<Piece> pressures = pressures(faces);
        return faces.size() > 2
                || (faces.size() == 2
                        && pressures.stream()
                                        .map(each -> each.a + each.b)
                                        .distinct()
                                        .count()
                                < pressures.size());
    }

    private List<Piece> pressures(List<Piece> faces) {
        return faces.stream()
                .flatMap(face -> cut.grips.of(face).keySet().stream())
                .distinct()
                .toList();
    }

    /** Whether the jump at a velocity's place is stored in halves. */
    boolean splits(Piece velocity) {
        List<Piece> faces = faces(velocity.a, velocity.b);
        return faces.size() == 2
                && !isJunction(velocity)
                && !discretisation.isPinned(node(velocity))
                && pressures(faces).stream().anyMatch(pressure -> cut.weights.excessStiffness(pressure) > 0);
    }

    private Optional<Jump> findJump(int a, int b) {
        List<Piece> faces = faces(a, b);
        if (faces.size() != 2 || !splits(faces.get(0))) {
            return Optional.empty();
        }
        Jump jump = new Jump(faces, faces.stream().mapToDouble(this::mass).toArray());
        // Springs at a tip have already given the jump some inertia.
        double[] lifts = new double[2];
        for (int face = 0; face < 2; face++) {
            int real = face;
            cut.forEachStored(
                    faces.get(face), (stored, share) -> lifts[real] += share * jump.lift(faces.indexOf(stored)));
        }
        double total = 0;
        for (Piece pressure : pressures(faces)) {
            double inCell = 0;
            for (int face = 0; face < 2; face++) {
                jump.area += cut.grips.area(faces.get(face), pressure) * cut.volume(a, b) * lifts[face];
                inCell += (face == 0 ? 1 : -1) * cut.grips.areaInCell(faces.get(face), pressure);
            }
            // Shared in this way, a uniform slip along a straight film squeezes no pressure at all.
            if (Math.abs(inCell) > Operator.ROUND_OFF) {
                jump.shares.put(pressure, Math.abs(inCell));
                total += Math.abs(inCell);
            }
        }
        double sum = total;
        jump.shares.replaceAll((pressure, share) -> share / sum);
        if (jump.shares.isEmpty()) {
            // The faces lie along this velocity. It is left whole, with a pressure that it does not squeeze.
            jump.shares.put(pressures(faces).get(0), 1.0);
        } else if (jump.shares.size() == 2) {
            Piece tie = Springs.force(cut, faces.get(0));
            jump.tie = tie;
            jump.tieRate = Math.sqrt(
                    TIE * limit(tie) / cut.cell(tie, Set.of()).stiffness(false).c55());
        }
        return Optional.of(jump);
    }

    /** The square of the highest frequency that a spring in a solid may have, times that of the spacing. */
    private double limit(Piece solid) {
        return Springs.LIMIT * Springs.modulus(cut.cell(solid, Set.of()).stiffness(false)) / density(solid);
    }

    private double density(Piece piece) {
        return cut.cell(piece, Set.of()).mean(Material::density);
    }

    private double mass(Piece velocity) {
        return density(velocity) / cut.weights.scale(velocity) * cut.volume(velocity.a, velocity.b);
    }

    private @Nullable Jump jump(Piece piece) {
        return piece.phase == Phase.SOLID && !piece.isWhole() && piece.holdsTogether == null && cut.isVertex(piece)
                ? jumps.at(piece.a, piece.b).orElse(null)
                : null;
    }

    private Halves halves(Piece pressure) {
        Halves known = halves.get(pressure);
        if (known == null) {
            known = findHalves(pressure);
            halves.put(pressure, known);
        }
        return known;
    }

    private Halves findHalves(Piece pressure) {
        List<Jump> own = cut.grips.of(pressure).keySet().stream()
                .map(this::jump)
                .filter(jump -> jump != null && jump.shares.containsKey(pressure))
                .distinct()
                .toList();
        double[] areas = own.stream()
                .mapToDouble(jump -> jump.area * rootOfShare(jump, pressure))
                .toArray();
        double area = Math.sqrt(Arrays.stream(areas).map(each -> each * each).sum());
        double[] facing = new double[2];
        List<Piece> stored = new ArrayList<>();
        for (Jump jump : own) {
            Piece face = jump.faces.get(0);
            Axis axis = face.site().half(Axis.X) ? Axis.X : Axis.Z;
            facing[axis.ordinal()] += Math.abs(cut.grips.areaInCell(face, pressure));
            stored.add(cut.storedBeside(pressure, axis, face, 0.5));
        }
        double added = 0;
        if (area > 0 && !isOnAFreeEdge(pressure)) {
            double modulus = cut.cell(pressure, Set.of()).stiffness(false).c11();
            // The film's own waves take up some of the room under the limit, and the other motions that squeeze it most
            // of the rest.
            double waves = Springs.LIMIT * cut.weights.quickening(pressure) * modulus / density(pressure);
            double room = Math.max(limit(stored.get(0)) - waves, waves) / 4;
            added = modulus * cut.weights.scale(pressure) / cut.volume(pressure.a, pressure.b) * area * area / room;
        }
        double kept = 1 / Math.sqrt(1 + added);
        return new Halves(
                own,
                stored,
                Arrays.stream(areas).map(each -> area > 0 ? each / area : 0).toArray(),
                kept,
                kept * area,
                facing[0] > facing[1] ? Axis.X : Axis.Z);
    }

    private static double rootOfShare(Jump jump, Piece pressure) {
        return Math.sqrt(jump.shares.getOrDefault(pressure, 0.0));
    }

    private boolean isOnAFreeEdge(Piece pressure) {
        return Stream.of(Axis.values())
                .map(axis -> discretisation.whole().span(axis).mirrorAt(pressure.place(axis) / 2.0))
                .filter(Objects::nonNull)
                .map(Patch.End::kind)
                .anyMatch(Edges.Kind.FREE::equals);
    }

    /** The halves and ties that belong to the pieces at a place. Each is stored half a cell away. */
    Stream<Piece> unknowns(int a, int b) {
        return Piece.site(a, b) == Site.NODE
                ? cut.at(a, b).stream().filter(Films::isPressure).flatMap(pressure -> halves(pressure).stored.stream())
                : jumps.at(a, b).map(jump -> jump.tie).stream();
    }

    /** From the weights of velocities as {@link Springs} leave them, to those of what is stored. */
    Map<Node, Double> stored(Map<Node, Double> weights, boolean withJumps) {
        Map<Node, Double> stored = new LinkedHashMap<>();
        weights.forEach((node, weight) -> {
            Piece piece = cut.of(node);
            Jump jump = piece == null ? null : jump(piece);
            if (jump == null) {
                stored.merge(node, weight, Double::sum);
                return;
            }
            for (int face = 0; face < 2; face++) {
                add(stored, jump.faces.get(face), weight * jump.masses[face] / (jump.masses[0] + jump.masses[1]));
            }
            for (Piece pressure : withJumps ? jump.shares.keySet() : Set.<Piece>of()) {
                addHalf(
                        stored,
                        jump,
                        pressure,
                        weight * jump.lift(jump.faces.indexOf(piece)) * rootOfShare(jump, pressure));
            }
        });
        return stored;
    }

    private void addHalf(Map<Node, Double> row, Jump jump, Piece pressure, double weight) {
        Halves of = halves(pressure);
        for (int k = 0; k < of.stored.size(); k++) {
            add(
                    row,
                    of.stored.get(k),
                    weight * of.mixture(of.jumps.indexOf(jump), k) * Math.sqrt(mass(of.stored.get(k))));
        }
    }

    /** The weight of a pressure's half in the rate of the tie's force. */
    private static double stretch(Jump jump, Piece pressure) {
        double sign = jump.shares.keySet().iterator().next().equals(pressure) ? 1 : -1;
        return sign * jump.tieRate * Math.sqrt(1 - jump.shares.getOrDefault(pressure, 0.0));
    }

    /** Whether a piece is a half or a tie. */
    boolean stores(Piece piece) {
        Piece owner = piece.holdsTogether;
        Jump jump = owner == null ? null : jump(owner);
        return owner != null && (owner.phase.isFluid() || (jump != null && piece.equals(jump.tie)));
    }

    /** Whether the halves alter a piece's row, which would otherwise read some nodes. */
    boolean changes(Piece piece, Set<Node> read) {
        return stores(piece)
                || jump(piece) != null
                || (isPressure(piece) && !halves(piece).stored.isEmpty())
                || read.stream().map(cut::of).anyMatch(other -> other != null && jump(other) != null);
    }

    private static boolean isPressure(Piece piece) {
        return piece.phase.isFluid() && piece.site() == Site.NODE && !piece.isWhole();
    }

    /** A piece's differences along an axis. With no halves they would be {@code own}, and those of any velocity {@code unsplit}. */
    Map<Node, Double> rate(
            Piece piece, Axis axis, Map<Node, Double> own, BiFunction<Node, Axis, Map<Node, Double>> unsplit) {
        Map<Node, Double> row = new LinkedHashMap<>();
        Piece owner = piece.holdsTogether;
        Jump jump = jump(owner == null ? piece : owner);
        if (owner != null && owner.phase.isFluid()) {
            addRateOfHalf(row, piece, owner, axis, unsplit);
        } else if (jump != null && piece.equals(jump.tie)) {
            for (Piece pressure :
                    axis == Springs.axis(jump.faces.get(0).site()) ? jump.shares.keySet() : Set.<Piece>of()) {
                addHalf(row, jump, pressure, stretch(jump, pressure));
            }
        } else if (jump != null && owner == null) {
            double share = jump.masses[jump.faces.indexOf(piece)] / (jump.masses[0] + jump.masses[1]);
            jump.faces.forEach(face -> unsplit.apply(node(face), axis)
                    .forEach((tap, weight) -> row.merge(tap, share * weight, Double::sum)));
        } else {
            row.putAll(stored(own, !isPressure(piece)));
            Halves of = isPressure(piece) ? halves(piece) : null;
            for (int k = 0; of != null && axis == of.axis && k < of.stored.size(); k++) {
                Piece half = of.stored.get(k);
                add(row, half, -of.area * of.opening[k] * Math.sqrt(mass(half)) / cut.volume(piece.a, piece.b));
            }
        }
        return row;
    }

    /** It is minus the transpose of the rows that read the half. */
    private void addRateOfHalf(
            Map<Node, Double> row,
            Piece half,
            Piece pressure,
            Axis axis,
            BiFunction<Node, Axis, Map<Node, Double>> unsplit) {
        Halves of = halves(pressure);
        int own = of.stored.indexOf(half);
        double scale = Math.sqrt(mass(half)) / cut.volume(half.a, half.b);
        for (int k = 0; k < of.jumps.size(); k++) {
            Jump jump = of.jumps.get(k);
            double mixed = scale * of.mixture(k, own);
            for (int face = 0; face < 2; face++) {
                Piece piece = jump.faces.get(face);
                double factor = mixed * rootOfShare(jump, pressure) * jump.lift(face) * cut.volume(piece.a, piece.b);
                unsplit.apply(node(piece), axis).forEach((tap, weight) -> {
                    if (Objects.requireNonNull(cut.of(tap)).phase == Phase.SOLID) {
                        row.merge(tap, factor * weight, Double::sum);
                    }
                });
            }
            if (jump.tie != null && axis == Springs.axis(jump.faces.get(0).site())) {
                add(row, jump.tie, -mixed * stretch(jump, pressure));
            }
        }
        if (axis == of.axis) {
            discretisation.addFolded(
                    row,
                    new Node(field(Site.NODE, axis.ordinal()), pressure.a >> 1, pressure.b >> 1, pressure.copy),
                    scale * of.area * of.opening[own]);
        }
    }

    private void add(Map<Node, Double> row, Piece piece, double weight) {
        row.merge(node(piece), weight, Double::sum);
    }

    /** For a velocity or a shear stress. */
    private Node node(Piece piece) {
        if (piece.holdsTogether != null) {
            // That gives it its number.
            cut.copies(piece.a, piece.b);
        }
        return new Node(field(piece.site(), 0), piece.a >> 1, piece.b >> 1, piece.copy);
    }

    /** The normal stresses come in the order of their axes. */
    private Field field(Site site, int number) {
        return discretisation.equations().waveFields().stream()
                .filter(field -> field.site() == site)
                .toList()
                .get(number);
    }
}
