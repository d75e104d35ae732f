package org.lsfem.methods.flow;

import org.lsfem.core.plugin.Option;
import org.lsfem.methods.equation.BoundaryType;

/** The keys from which {@link Flow} reads its data. */
final class FlowKeys {
  static final Option<Object> VISCOSITY =
      Option.any("viscosity", "a positive constant").withDefault(1);
  static final Option<Object> SOURCE =
      Option.any(
          "source", "the force, a vector; by default derived from the exact solution, or else 0");
  static final Option<Object> VELOCITY = Option.any("velocity", "the exact velocity, a vector");
  static final Option<Object> PRESSURE = Option.any("pressure", "the exact pressure");
  static final Option<Object> VALUE =
      Option.any(
          "value",
          "the velocity, or on an outlet the pressure; by default the exact solution's, or else 0");
  static final BoundaryType OUTLET = BoundaryType.of("outlet", VALUE);

  private FlowKeys() {}
}
