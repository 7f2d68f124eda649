/** Theory to read a sea-floor run against: reflection coefficients, dispersion curves and first arrivals. */
@NullMarked
package org.immersa.ui.analysis;

import org.jspecify.annotations.NullMarked;
