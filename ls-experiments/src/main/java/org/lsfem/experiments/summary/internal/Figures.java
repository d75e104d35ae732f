package org.lsfem.experiments.summary.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;

/** Looks into the JSON tree of one solve, whether it is fresh or was read back from a file. */
public final class Figures {
  /** The layout of stored results. It rises when an older lsfem would misread them. */
  public static final int FORMAT = 1;

  private final Map<?, ?> tree;

  public Figures(Map<?, ?> tree) {
    this.tree = tree;
  }

  /** The object in a JSON text; empty if the text holds another kind of value. */
  public static Figures parse(String json) {
    return new Figures(Json.read(json) instanceof Map<?, ?> map ? map : Map.of());
  }

  /** Refuses the stored result in {@code file} if a later lsfem wrote it in a later format. */
  public static void refuseNewer(double format, Object file) {
    if (format > FORMAT) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: the result has format %.0f, and this version reads format %d; use the lsfem that wrote it, or a later one",
              file,
              format,
              FORMAT));
    }
  }

  /** The object under a key; empty if there is none. */
  public Figures part(String key) {
    return new Figures(tree.get(key) instanceof Map<?, ?> map ? map : Map.of());
  }

  /** The objects in the list under a key. */
  public List<Figures> items(String key) {
    List<?> items = tree.get(key) instanceof List<?> list ? list : List.of();
    return items.stream()
        .map(item -> new Figures(item instanceof Map<?, ?> map ? map : Map.of()))
        .toList();
  }

  /** The items of the list under a key, as text; none if there is no list. */
  public List<String> texts(String key) {
    List<?> items = tree.get(key) instanceof List<?> list ? list : List.of();
    return items.stream().map(String::valueOf).toList();
  }

  public List<String> keys() {
    return tree.keySet().stream().map(String::valueOf).toList();
  }

  /** The value under a key, or null, which a table shows as a blank. */
  public @Nullable Object get(String key) {
    return tree.get(key);
  }

  /** The number under a key, or NaN. */
  public double number(String key) {
    return tree.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The root of the functional, which estimates the error; NaN if there is no functional. */
  public double estimate() {
    return Math.sqrt(number("functional"));
  }

  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    tree.forEach((key, value) -> map.put(String.valueOf(key), value));
    return Collections.unmodifiableMap(map);
  }

  /** The keys that any of these objects has, in the order of their first appearance. */
  public static List<String> allKeys(Stream<Figures> objects) {
    return objects.flatMap(object -> object.keys().stream()).distinct().toList();
  }

  /** The errors that a row of a table has room for, in any of these results. */
  public static List<Norm> mainErrors(List<Figures> results) {
    List<Norm> norms = new ArrayList<>();
    for (String field : allKeys(results.stream().map(result -> result.part("errors")))) {
      allKeys(results.stream().map(result -> result.part("errors").part(field))).stream()
          .filter(norm -> !norm.equals("max") && !norm.startsWith("nodal_"))
          .forEach(norm -> norms.add(new Norm(field, norm)));
    }
    return norms;
  }

  /** One norm of one field. */
  public record Norm(String field, String name) {
    public String label() {
      return field + " " + name;
    }

    /** This norm of the error in a result, or NaN. */
    public double errorIn(Figures result) {
      return result.part("errors").part(field).number(name);
    }
  }

  /** A cell of a table: blank for a figure that is missing. */
  public static @Nullable Double cell(double figure) {
    return Double.isNaN(figure) ? null : figure;
  }
}
