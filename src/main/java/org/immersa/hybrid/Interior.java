package org.immersa.hybrid;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialField;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Zener;

/** The bodies of a model as finite elements: their mesh, materials, and stiffness and mass matrices. */
final class Interior {
    private static final int N = Element.NODES;
    /** Dunavant's six-point rule, exact to the fourth degree: two barycentric coordinates, each with a weight. */
    private static final double[][] RULE = {
        {0.445948490915965, 0.223381589678011 / 2}, {0.091576213509771, 0.109951743655322 / 2}
    };

    /** A job asks for the same model's mesh to check it, to cost it and to run it. */
    private static volatile SoftReference<Interior> last = new SoftReference<>(null);

    private final Model model;
    private final Mesh mesh;
    private final Condensation condensation;
    /** By region, the background first. */
    private final List<Material> materials = new ArrayList<>();

    private final List<MaterialField> fields;
    private final double[][] stiffness;
    private final double[][] mass;

    static Interior of(Model model) {
        Interior interior = last.get();
        if (interior == null || !interior.model.equals(model)) {
            interior = new Interior(model);
            last = new SoftReference<>(interior);
        }
        return interior;
    }

    private Interior(Model model) {
        this.model = model;
        materials.add(model.settled(model.background()));
        List<List<Point>> outlines = new ArrayList<>();
        // Curved elements can follow an outline more closely than a grid's cells can.
        Grid finer = Schema.with(model.grid(), "spacing", model.grid().spacing() / 32);
        for (Shape shape : model.visibleShapes()) {
            for (List<Point> outline : shape.geometry().bodies(finer)) {
                outlines.add(outline);
                materials.add(model.settled(shape.material()));
            }
        }
        fields = materials.stream().map(material -> material.over(model.grid())).toList();
        mesh = new Mesh(
                outlines,
                region -> carriesShear(material(region)),
                model.edges().top() == Edges.Kind.FREE,
                2 * model.grid().spacing());
        condensation = Condensation.of(mesh);
        stiffness = new double[mesh.elements().size()][N * N];
        mass = new double[mesh.elements().size()][N * N];
        for (int element = 0; element < mass.length; element++) {
            for (double[] orbit : RULE) {
                double other = 1 - 2 * orbit[0];
                integrate(element, orbit[0], orbit[0], orbit[1]);
                integrate(element, orbit[0], other, orbit[1]);
                integrate(element, other, orbit[0], orbit[1]);
            }
        }
    }

    /** To SH waves a fluid is as empty as a vacuum. */
    static boolean carriesShear(Material material) {
        return !material.vacuum() && material.vs() > 0;
    }

    static double shearModulus(Material material) {
        return material.density() * material.vs() * material.vs();
    }

    /** What loss makes of the shear modulus at a frequency, as a factor. */
    static Complex relaxation(Material material, Complex omega) {
        Double frequency = material.frequency();
        // Zener's law is written for the opposite sign of time.
        return frequency == null ? Complex.ONE : Zener.of(material.qs()).at(omega.divide(-2 * Math.PI * frequency));
    }

    Mesh mesh() {
        return mesh;
    }

    Material background() {
        return materials.get(0);
    }

    double work() {
        return condensation.work();
    }

    /** The uniform material at a point of an element. */
    Material materialAt(int element, Point point) {
        return fields.get(mesh.elements().get(element).region() + 1)
                .at(
                        Math.max(0, Math.min(model.grid().width(), point.x())),
                        Math.max(0, Math.min(model.grid().depth(), point.z())));
    }

    /** Condenses the dynamic stiffness, and line forces given by where they act, on to the contour. */
    Condensation.Condensed condense(Complex omega, Map<Mesh.Place, Complex> forces) {
        List<Complex> relaxations =
                materials.stream().map(material -> relaxation(material, omega)).toList();
        Map<Integer, List<Map.Entry<Mesh.Place, Complex>>> loads = forces.entrySet().stream()
                .collect(Collectors.groupingBy(force -> force.getKey().element()));
        Complex inertia = omega.multiply(omega);
        return condensation.condense((element, rows, front) -> {
            Complex relaxation = relaxations.get(mesh.elements().get(element).region() + 1);
            List<Map.Entry<Mesh.Place, Complex>> own = loads.getOrDefault(element, List.of());
            for (int i = 0; i < N; i++) {
                for (int j = i; j < N; j++) {
                    double s = stiffness[element][N * i + j];
                    double m = mass[element][N * i + j];
                    front.add(
                            rows[i],
                            rows[j],
                            relaxation.real() * s - inertia.real() * m,
                            relaxation.imag() * s - inertia.imag() * m);
                }
                for (Map.Entry<Mesh.Place, Complex> force : own) {
                    Complex share = force.getValue().multiply(force.getKey().shapes().value[i]);
                    front.addLoad(rows[i], share.real(), share.imag());
                }
            }
        });
    }

    private Material material(int region) {
        return materials.get(region + 1);
    }

    private void integrate(int element, double a, double b, double weight) {
        Element.Shapes shapes = mesh.elements().get(element).at(a, b);
        Material material = materialAt(element, shapes.position);
        double area = weight * shapes.jacobian;
        double vertical = shearModulus(material);
        double horizontal = vertical * (1 + 2 * material.gamma());
        for (int i = 0; i < N; i++) {
            for (int j = i; j < N; j++) {
                stiffness[element][N * i + j] += area
                        * (horizontal * shapes.alongX[i] * shapes.alongX[j]
                                + vertical * shapes.alongZ[i] * shapes.alongZ[j]);
                mass[element][N * i + j] += area * material.density() * shapes.value[i] * shapes.value[j];
            }
        }
    }
}
