package org.lsfem.methods.transport;

import org.lsfem.core.plugin.Option;
import org.lsfem.methods.equation.BoundaryType;

/** The keys from which {@link Transport} reads its data. */
final class TransportKeys {
  static final Option<Object> CONVECTION = Option.any("convection", "b: a vector");
  static final Option<Object> REACTION = Option.any("reaction", "c").withDefault(0);
  static final Option<Object> SOURCE =
      Option.any("source", "f; by default derived from the exact solution, or else 0");
  static final Option<Object> EXACT = Option.any("u", "the exact solution");
  static final Option<Object> VALUE =
      Option.any("value", "u where b.n < 0; by default the exact solution, or else 0");
  static final BoundaryType INFLOW = BoundaryType.of("inflow", VALUE);

  private TransportKeys() {}
}
