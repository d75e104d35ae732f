package org.lsfem.methods.functional;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lsfem.core.InputException;
import org.lsfem.core.mesh.Group;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.plugin.Option;
import org.lsfem.core.plugin.Plugin;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.spaces.element.SpaceFamily;

/**
 * A space of functions on the whole domain, which all unknowns of a method share. The problem is
 * then posed on the mesh that carries this space, whatever cells it was given.
 */
final class GlobalSpace {
  private final SpaceName name;
  private final String key;

  private GlobalSpace(SpaceName name, String key) {
    this.name = name;
    this.key = key;
  }

  /** The mesh on which a method works: the given one, or the carrier of its global space. */
  static Mesh meshFor(Method<?> method, Mesh given, Settings problem, Plugins plugins) {
    Settings spaces = problem.table("spaces");
    Optional<String> standard = method.globalSpace();
    if (standard.isEmpty()) {
      for (GlobalSpace space : named(spaces, plugins, given.dimension())) {
        if (space.family().isGlobal()) {
          throw spaces.fault(
              space.key,
              space
                  + " is a space on the whole domain, but "
                  + method.name()
                  + " works cell by cell; use a space such as lagrange:2, or the method "
                  + methods(plugins));
        }
      }
      return given;
    }
    GlobalSpace space = of(spaces, plugins, given.dimension(), standard.get());
    Mesh carrier;
    try {
      carrier = space.family().carrier(given, space.name.degree());
    } catch (InputException e) {
      throw problem
          .table("method")
          .fault("name", method.name() + " cannot use " + space + " here: " + e.getMessage());
    }
    requireCarried(problem.table("boundary"), false, given, carrier);
    requireCarried(problem.table("region"), true, given, carrier);
    return carrier;
  }

  /** The one that the table names, for any field, or else the standard one. */
  static GlobalSpace of(Settings spaces, Plugins plugins, int dimension, String standard) {
    List<GlobalSpace> named = named(spaces, plugins, dimension);
    for (GlobalSpace space : named) {
      if (!space.family().isGlobal()) {
        throw spaces.fault(
            space.key,
            space
                + " does not suit: this method needs a space on the whole domain, such as "
                + standard
                + "; the default method takes finite elements");
      }
      if (!space.name.equals(named.get(0).name)) {
        throw spaces.fault(
            space.key,
            "all fields of this method share one space; name "
                + named.get(0)
                + " here too, or leave the key out");
      }
    }
    return named.isEmpty()
        ? new GlobalSpace(SpaceName.parse(standard, plugins, dimension), "")
        : named.get(0);
  }

  private SpaceFamily family() {
    return name.family();
  }

  /** Its name, as "family:degree". */
  @Override
  public String toString() {
    return name.toString();
  }

  private static List<GlobalSpace> named(Settings spaces, Plugins plugins, int dimension) {
    return spaces.keys().stream()
        .map(
            key -> {
              String text = spaces.get(Option.text(key, "the space of " + key));
              return new GlobalSpace(
                  spaces.at(key, () -> SpaceName.parse(text, plugins, dimension)), key);
            })
        .toList();
  }

  private static String methods(Plugins plugins) {
    return plugins.all(Method.class).stream()
        .filter(other -> other.globalSpace().isPresent())
        .map(Plugin::name)
        .collect(Collectors.joining(" or "));
  }

  private static void requireCarried(Settings tables, boolean cells, Mesh given, Mesh carrier) {
    for (String name : tables.keys()) {
      Predicate<Group> named = group -> group.isCells() == cells && group.matches(name);
      if (given.groups().stream().filter(named).count()
          > carrier.groups().stream().filter(named).count()) {
        throw tables.fault(
            name,
            "a space on the whole domain cannot follow a group that is "
                + (cells ? "only part of it" : "not made of whole sides")
                + "; use the default method, with finite elements");
      }
    }
  }
}
