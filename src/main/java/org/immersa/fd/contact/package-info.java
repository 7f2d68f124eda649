/** Cut cells, where a solid, a liquid, a gas or a void meet; and the stencils of sources and receivers near them and near edges. */
@NullMarked
package org.immersa.fd.contact;

import org.jspecify.annotations.NullMarked;
