package org.lsfem.methods.flow.internal;

import com.google.auto.service.AutoService;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Unknown;

/**
 * The mesh-weighted functional (Bochev and Gunzburger 2006, 6.2): |h r|^2 + |curl u - w|^2 +
 * mass_weight |div u|^2, with r the momentum residual over the viscosity.
 */
@AutoService(Method.class)
public final class VvpWeighted extends NodalMethod {
  @Override
  public String name() {
    return "vvp-weighted";
  }

  @Override
  public String summary() {
    return "vvp with the momentum residual weighted by the cell size";
  }

  @Override
  Formulation formulate(FirstOrderSystem system, Unknown u, Fields fields) {
    return system.inL2(fields.h().pow(2));
  }
}
