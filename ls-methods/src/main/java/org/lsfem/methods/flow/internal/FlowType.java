package org.lsfem.methods.flow.internal;

import java.util.List;
import org.lsfem.core.plugin.Option;
import org.lsfem.methods.equation.BoundaryType;
import org.lsfem.methods.equation.EquationType;
import org.lsfem.methods.flow.Flow;

/** What the Stokes and Navier-Stokes equations share: their keys and their default method. */
abstract class FlowType implements EquationType {
  @Override
  public String defaultMethod() {
    return "vvp-weighted";
  }

  @Override
  public List<Option<?>> options() {
    return Flow.coefficients();
  }

  @Override
  public List<Option<?>> exactFields() {
    return Flow.exactFields();
  }

  @Override
  public List<BoundaryType> boundaryTypes() {
    return Flow.boundaryTypes();
  }
}
