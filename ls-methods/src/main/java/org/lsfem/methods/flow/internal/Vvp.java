package org.lsfem.methods.flow.internal;

import com.google.auto.service.AutoService;
import org.lsfem.core.formula.Tensor;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Unknown;

/**
 * The velocity-vorticity-pressure functional in L2 (Bochev and Gunzburger 2006, (17)): l^2 |r|^2 +
 * |curl u - w|^2 + mass_weight |div u|^2, with r the momentum residual over the viscosity.
 */
@AutoService(Method.class)
public final class Vvp extends NodalMethod {
  @Override
  public String name() {
    return "vvp";
  }

  @Override
  public String summary() {
    return "velocity, vorticity and pressure with all residuals in L2";
  }

  @Override
  int lowerDegree(int velocityDegree) {
    return velocityDegree;
  }

  @Override
  Formulation formulate(FirstOrderSystem system, Unknown u, Fields fields) {
    return system.inL2(Tensor.of(fields.length()).pow(2));
  }
}
