package org.immersa.fd;

import java.util.ArrayList;
import java.util.List;

/**
 * Extra damping where a sea floor runs through a PML.
 *
 * <p>Above order 2 the outer weights of a difference tie the fluid's nearest velocities to shear in the solid. That weak
 * spring carries a slow wave along the contact which no real floor has, and a PML amplifies it. Nearly all its energy is
 * in those velocities, so damping them alone stops it and leaves true waves as they were.
 */
final class ContactDamping {
    /** In units of the PML's own damping. */
    private static final double STRENGTH = 2;

    /** What is left of one velocity at each step. */
    record Loss(Node node, double factor) {}

    private ContactDamping() {}

    /** In order of row. */
    static List<Loss> of(Medium medium) {
        Absorber absorber = new Absorber(medium);
        Box box = medium.patch().box();
        Box clear = medium.patch().undamped();
        List<Field> velocities = medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        List<Loss> losses = new ArrayList<>();
        for (int j = box.top(); j <= box.bottom(); j++) {
            for (int i = box.left(); i <= box.right(); i++) {
                for (int k = 0; k < velocities.size() && !(clear.contains(i, j) && clear.contains(i + 1, j + 1)); k++) {
                    Node node = new Node(velocities.get(k), i, j);
                    if (isTiedAcrossAContact(medium, node)) {
                        losses.add(new Loss(node, StrictMath.exp(-STRENGTH * absorber.damping(node))));
                    }
                }
            }
        }
        return losses;
    }

    /** Whether a difference in its rate holds a live stress beyond a dead one. */
    private static boolean isTiedAcrossAContact(Medium medium, Node node) {
        for (Derivative derivative : medium.discretisation().equations().rateOf(node.field())) {
            Axis axis = derivative.axis();
            Node origin = new Node(derivative.field(), node.i(), node.j());
            for (int side = -1; side <= 1; side += 2) {
                int nearest = node.index(axis) + (node.field().site().half(axis) ? 1 : 0) + Math.min(0, side);
                for (int l = 0; l < medium.discretisation().reach(); l++) {
                    Node stress = origin.with(axis, nearest + side * l);
                    if (medium.patch().holds(stress) && medium.response(stress) > 0) {
                        if (l > 0) {
                            return true;
                        }
                        break;
                    }
                }
            }
        }
        return false;
    }
}
