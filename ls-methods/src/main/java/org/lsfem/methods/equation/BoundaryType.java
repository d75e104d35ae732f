package org.lsfem.methods.equation;

import java.util.List;
import org.lsfem.core.plugin.Option;

/** A value of a boundary table's {@code type}, with the keys that go with it. */
public final class BoundaryType {
  private final String name;
  private final List<Option<?>> options;
  private final boolean interior;

  private BoundaryType(String name, List<Option<?>> options, boolean interior) {
    this.name = name;
    this.options = options;
    this.interior = interior;
  }

  /** A type for the boundary alone. */
  public static BoundaryType of(String name, Option<?>... options) {
    return new BoundaryType(name, List.of(options), false);
  }

  /** This type, allowed on facets inside the domain too. It then holds on both their sides. */
  public BoundaryType alsoInside() {
    return new BoundaryType(name, options, true);
  }

  /** The word that a table gives as its {@code type}. */
  public String name() {
    return name;
  }

  /** The keys that a table of this type takes besides {@code type}. */
  public List<Option<?>> options() {
    return options;
  }

  boolean mayLieInside() {
    return interior;
  }
}
