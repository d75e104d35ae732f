package org.lsfem.methods.flow.internal;

import com.google.auto.service.AutoService;
import org.lsfem.core.solver.Symmetry;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.Form;

/**
 * The restricted method (Bochev and Gunzburger 2006, 6.2): the functional of {@link VvpWeighted},
 * minimised among the velocities with no net flow out of any cell. The Lagrange multipliers make
 * the system a saddle point.
 */
@AutoService(Method.class)
public final class VvpRestricted extends NodalMethod {
  @Override
  public String name() {
    return "vvp-restricted";
  }

  @Override
  public String summary() {
    return "vvp-weighted with mass conserved on each cell by Lagrange multipliers";
  }

  @Override
  Formulation formulate(FirstOrderSystem system, Unknown u, Fields fields) {
    u.require(
        u.degree() >= fields.dimension(),
        "the constraints lock a velocity of so low a degree; use lagrange:"
            + fields.dimension()
            + ", or the method vvp-weighted");
    Unknown multiplier = fields.scalar("multiplier", "discontinuous:0");
    multiplier
        .require(
            multiplier.degree() == 0, "there is one constraint for each cell; use discontinuous:0")
        .auxiliary()
        .floatingOn(system.pde().floating("pressure"))
        .controlledIn(
            fields
                .cells()
                .integral(multiplier.times(multiplier.test()))
                .times(1 / fields.option(FirstOrderSystem.MASS_WEIGHT)))
        .preconditionedBy("jacobi");
    Form constraints =
        fields
            .cells()
            .integral(multiplier.times(u.test().div()).plus(u.div().times(multiplier.test())));
    return system.inL2(fields.h().pow(2)).plus(constraints, Symmetry.SYMMETRIC);
  }
}
