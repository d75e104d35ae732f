package org.lsfem.methods.equation;

import org.lsfem.core.plugin.Settings;

/** One boundary table of a problem, with the sides that it covers. */
public final class Boundary {
  private final String name;
  private final BoundaryType type;
  private final int[] sides;
  private final Settings settings;

  Boundary(String name, BoundaryType type, int[] sides, Settings settings) {
    this.name = name;
    this.type = type;
    this.sides = sides;
    this.settings = settings;
  }

  /** The table's name: a group of facets, or "default". */
  public String name() {
    return name;
  }

  /** Whether the table has that type, which is one of its {@link EquationType}'s own objects. */
  public boolean is(BoundaryType other) {
    return type.equals(other);
  }

  /** The sides, ascending; not to be changed. */
  public int[] sides() {
    return sides;
  }

  /** The table, from which {@link Definition#value} reads the data of the condition. */
  public Settings settings() {
    return settings;
  }
}
