package org.lsfem.methods.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lsfem.core.Names;
import org.lsfem.core.mesh.Group;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.plugin.Option;
import org.lsfem.core.plugin.Settings;

/** Gives each side of the boundary to exactly one boundary table. */
final class Boundaries {
  private static final String DEFAULT = "default";

  private Boundaries() {}

  /** The parts in rising precedence: the default, then the tables as they were written. */
  static List<Boundary> read(Settings tables, Mesh mesh, EquationType equation) {
    List<BoundaryType> types = equation.boundaryTypes();
    BitSet outer = bits(mesh.boundary());
    BitSet covered = new BitSet();
    List<Boundary> parts = new ArrayList<>();
    for (String name : tables.keys()) {
      Settings table = tables.table(name);
      BoundaryType type = type(table, types);
      if (Names.same(name, DEFAULT)) {
        continue;
      }
      int[] sides = members(Definition.groups(mesh, tables, name, false));
      if (sides.length == 0) {
        throw table.fault(
            "this group has no facet of the mesh; remove the table, or mend the group");
      }
      if (!type.mayLieInside() && !Arrays.stream(sides).allMatch(outer::get)) {
        throw table.fault(
            "this group has facets inside the domain, where the type "
                + type.name()
                + " has no meaning; use another type, or a group on the boundary");
      }
      BitSet own = bits(sides);
      for (Boundary earlier : parts) {
        if (Arrays.stream(earlier.sides()).anyMatch(own::get)) {
          throw table.fault(
              "some facets are also in [boundary."
                  + earlier.name()
                  + "]; a facet takes one condition, so name groups that do not overlap");
        }
      }
      covered.or(own);
      parts.add(new Boundary(name, type, sides, table));
    }
    outer.andNot(covered);
    if (tables.has(DEFAULT) || tables.keys().isEmpty()) {
      Settings table = tables.table(DEFAULT);
      parts.add(0, new Boundary(DEFAULT, type(table, types), outer.stream().toArray(), table));
    } else if (!outer.isEmpty() && equation.needsWholeBoundary()) {
      List<String> open =
          mesh.groups().stream()
              .filter(
                  group -> group.isFacets() && Arrays.stream(group.members()).anyMatch(outer::get))
              .map(Group::name)
              .toList();
      throw tables.fault(
          outer.cardinality()
              + " boundary facets have no condition"
              + (open.isEmpty()
                  ? ", and are in no group"
                  : ", among them those of " + String.join(", ", open))
              + "; add a table for each group, or [boundary.default] for all the rest");
    }
    return parts;
  }

  /** The table's type, with its keys checked. */
  static BoundaryType type(Settings table, List<BoundaryType> types) {
    Option<String> key =
        Option.choice(
                "type",
                "the kind of condition",
                types.stream().map(BoundaryType::name).toArray(String[]::new))
            .withDefault(types.get(0).name());
    String name = table.get(key);
    BoundaryType type =
        types.stream().filter(candidate -> candidate.name().equals(name)).findFirst().orElseThrow();
    for (String given : table.keys()) {
      Predicate<BoundaryType> takes =
          other -> other.options().stream().anyMatch(option -> Names.same(option.name(), given));
      if (!takes.test(type) && types.stream().anyMatch(takes)) {
        throw table.unknown(
            given,
            "the type "
                + name
                + " has no such key; set type to "
                + types.stream()
                    .filter(takes)
                    .map(BoundaryType::name)
                    .collect(Collectors.joining(" or ")));
      }
    }
    table.allow(Stream.concat(Stream.of(key), type.options().stream()).toList());
    return type;
  }

  static int[] members(List<Group> groups) {
    BitSet all = new BitSet();
    groups.forEach(group -> all.or(bits(group.members())));
    return all.stream().toArray();
  }

  static BitSet bits(int[] members) {
    BitSet bits = new BitSet();
    Arrays.stream(members).forEach(bits::set);
    return bits;
  }
}
