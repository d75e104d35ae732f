package org.lsfem.methods.divcurl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.plugin.Option;
import org.lsfem.methods.equation.Balance;
import org.lsfem.methods.equation.Boundary;
import org.lsfem.methods.equation.BoundaryType;
import org.lsfem.methods.equation.Definition;
import org.lsfem.methods.equation.Equation;
import org.lsfem.methods.equation.Shape;
import org.lsfem.spaces.Condition;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Geometry;
import org.lsfem.spaces.Measure;

/**
 * The system -div u = f and curl u = g, with u . n given on the whole boundary (Bochev and
 * Gunzburger 2006, (12)).
 */
public final class DivCurl implements Equation {
  private static final Option<Object> SOURCE =
      Option.any(
          "source", "f in -div u = f; by default derived from the exact solution, or else 0");
  private static final Option<Object> CURL =
      Option.any(
          "curl",
          "g in curl u = g: a scalar in 2D, a vector with no divergence in 3D; by default derived from the exact solution, or else 0");
  private static final Option<Object> VALUE =
      Option.any(
          "value",
          "the outward component u . n; by default derived from the exact solution, or else 0");
  private static final Option<Object> EXACT = Option.any("u", "the exact solution, a vector");

  private final Optional<Tensor> exact;
  private final Tensor source;
  private final Tensor curl;
  private final List<Condition> normal = new ArrayList<>();

  /** Reads the data, and refuses a problem that has no solution or more than one. */
  public DivCurl(Definition definition) {
    Mesh mesh = definition.mesh();
    Solvability.requireNoHoles(definition);
    exact = definition.exact(EXACT, Shape.VECTOR);
    source = definition.coefficient(SOURCE, Shape.SCALAR, exact.map(u -> u.div().negate()));
    curl = definition.coefficient(CURL, Shape.CURL, exact.map(Tensor::curl));
    Optional<Tensor> outward = exact.map(u -> u.dot(Geometry.normal(mesh.dimension())));
    Form excess = Measure.cells(mesh).integral(source);
    for (Boundary part : definition.boundaries()) {
      Tensor value = definition.value(part.settings(), VALUE, Shape.SCALAR, outward);
      if (part.sides().length > 0) {
        normal.add(Condition.normal(part.sides(), value));
        excess = excess.plus(Measure.sides(mesh, part.sides()).integral(value));
      }
    }
    // What is derived from one field is compatible, however coarse the quadrature.
    if (exact.isEmpty()
        || definition.sets(SOURCE)
        || definition.boundaries().stream().anyMatch(part -> part.settings().has(VALUE.name()))) {
      Solvability.requireBalance(definition, SOURCE, excess);
    }
    if (mesh.dimension() == 3 && definition.sets(CURL)) {
      Solvability.requireSolenoidal(definition, CURL, curl);
    }
  }

  /** The keys of the equation's table and of its regions. */
  public static List<Option<?>> coefficients() {
    return List.of(SOURCE, CURL);
  }

  /** The keys of the table of exact solutions. */
  public static List<Option<?>> exactFields() {
    return List.of(EXACT);
  }

  /** The types of boundary. */
  public static List<BoundaryType> boundaryTypes() {
    return List.of(BoundaryType.of("normal", VALUE));
  }

  /** The source f, which may be derived from the exact solution. */
  public Tensor source() {
    return source;
  }

  /** The given curl g: a scalar in the plane, a vector in space. */
  public Tensor curl() {
    return curl;
  }

  /** The conditions on u . n. */
  public List<Condition> normal() {
    return Collections.unmodifiableList(normal);
  }

  @Override
  public Map<String, Tensor> exact() {
    return exact.map(u -> Map.of("u", u)).orElse(Map.of());
  }

  @Override
  public Optional<Balance> balance(Map<String, Tensor> fields) {
    return Optional.ofNullable(fields.get("u")).map(u -> new Balance(u, source.negate()));
  }
}
