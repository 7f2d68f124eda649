package org.immersa.fd;

import java.util.Map;
import org.immersa.fd.contact.Operator;

/**
 * The rows of the operator at contacts.
 *
 * @deprecated The solver's rows are internal to it. This class stays for programs that already use it.
 */
@Deprecated
public final class Breaks {
    private final Operator operator;

    /** For the nodes of a box, in the model that the discretisation was made for. */
    public Breaks(Discretisation discretisation, Box nodes) {
        operator = new Operator(discretisation, nodes);
    }

    /** One row of A as the solver applies it. */
    public Map<Node, Double> rate(Node node) {
        return operator.rate(node);
    }
}
