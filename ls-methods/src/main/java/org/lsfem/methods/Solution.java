package org.lsfem.methods;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.Names;
import org.lsfem.core.Warnings;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Group;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.solver.Convergence;
import org.lsfem.methods.functional.DiscreteProblem;
import org.lsfem.methods.functional.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A converged solution. Its figures are computed when they are first asked for. */
public final class Solution {
  private static final Logger log = LoggerFactory.getLogger(Solution.class);

  /** A functional that keeps this share of its starting value leaves half the residual. */
  private static final double UNRESOLVED = 0.25;

  private final Problem problem;
  private final DiscreteProblem discrete;
  private final GaussNewton.Result result;
  private final boolean coldStart;
  private final Supplier<Optional<String>> doubt;
  private final Figures figures;
  private final List<double[]> probes;
  private final Map<String, Double> seconds;
  private final Supplier<Map<String, Double>> terms = Suppliers.memoize(this::evaluateTerms);
  private final Supplier<Optional<double[]>> indicator = Suppliers.memoize(this::evaluateIndicator);
  private final Supplier<Map<String, Double>> boundaryFlux;
  private final Supplier<OptionalDouble> imbalance;
  private final Supplier<Map<String, Double>> sectionFlux;
  private final Supplier<Map<String, Double>> ofEquation;

  Solution(
      Problem problem,
      DiscreteProblem discrete,
      GaussNewton.Result result,
      boolean coldStart,
      Supplier<Optional<String>> doubt,
      Figures figures,
      List<double[]> probes,
      Map<String, Section> sections,
      Map<String, Double> seconds) {
    this.problem = problem;
    this.discrete = discrete;
    this.result = result;
    this.coldStart = coldStart;
    this.doubt = doubt;
    this.figures = figures;
    this.probes = probes;
    this.seconds = seconds;
    this.boundaryFlux = Suppliers.memoize(figures::boundaryFlux);
    this.sectionFlux = Suppliers.memoize(() -> figures.sectionFlux(sections));
    this.ofEquation = Suppliers.memoize(figures::ofEquation);
    this.imbalance = Suppliers.memoize(figures::imbalance);
  }

  /** What a mesh holds, as the "mesh" object of a result. */
  @Internal
  public static Map<String, Object> describe(Mesh mesh) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("dimension", mesh.dimension());
    map.put("cells", mesh.cellCount());
    map.put("vertices", mesh.vertexCount());
    map.put("measure", mesh.measure());
    map.put("boundary_facets", mesh.boundary().length);
    map.put("groups", mesh.groups().stream().map(group -> describe(mesh, group)).toList());
    return map;
  }

  private static Map<String, Object> describe(Mesh mesh, Group group) {
    int members = group.members().length;
    int inside =
        group.isCells()
            ? 0
            : (int)
                Arrays.stream(group.members())
                    .filter(side -> Arrays.binarySearch(mesh.boundary(), side) < 0)
                    .count();
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", group.name());
    map.put("number", group.number());
    map.put("dimension", mesh.dimension() - (group.isCells() ? 0 : 1));
    map.put("size", members - inside / 2);
    return map;
  }

  /** The problem, with the defaults that were used. */
  public Problem problem() {
    return problem;
  }

  /** The mesh on which it was solved, with its coarser ones. */
  public Mesh mesh() {
    return discrete.mesh();
  }

  /** The number of degrees of freedom, fixed ones included. */
  public int unknownCount() {
    return discrete.unknowns().stream()
        .mapToInt(unknown -> unknown.subspace().sizeWithFixed())
        .sum();
  }

  /** The coefficients of the method's unknowns. */
  public State state() {
    return result.state();
  }

  /** How the last linear solve went. */
  public Convergence convergence() {
    return result.convergence();
  }

  /** The number of linear systems solved: 1 unless the problem is nonlinear. */
  public int steps() {
    return result.steps();
  }

  /** The minimum J, a sum of squares with no root; none for a method that minimises nothing. */
  public OptionalDouble functional() {
    return terms().values().stream().mapToDouble(value -> value).reduce(Double::sum);
  }

  /** The parts of J by name. */
  public Map<String, Double> terms() {
    return terms.get();
  }

  /** The share of each cell in J; not to be changed. */
  public Optional<double[]> indicator() {
    return indicator.get();
  }

  /** The fields by name, as symbolic functions on the mesh. */
  public Map<String, Tensor> fields() {
    return Collections.unmodifiableMap(figures.fields);
  }

  /** Whether all components of a field are continuous. */
  public boolean isContinuous(String field) {
    return figures.isContinuous(field);
  }

  /** The components of each field at a point. */
  public Map<String, double[]> at(double... point) {
    if (point.length != mesh().dimension()) {
      throw new InputException(
          "a point of this mesh has " + mesh().dimension() + " coordinates, not " + point.length);
    }
    return figures.at(point);
  }

  /** The fields at each of the problem's probes. */
  public List<Map<String, double[]>> probes() {
    return probes.stream().map(figures::at).toList();
  }

  /** The norms of each field, by field and by norm. */
  public Map<String, Map<String, Double>> norms() {
    return Collections.unmodifiableMap(figures.norms());
  }

  /** The norms of the error, by field and by norm; empty without an exact solution. */
  public Map<String, Map<String, Double>> errors() {
    return Collections.unmodifiableMap(figures.errors());
  }

  /** One norm of one field's error, such as "l2" of "u". */
  public double error(String field, String norm) {
    Map<String, Double> norms = errors().get(field);
    if (norms == null) {
      throw new InputException(
          Names.unknown("field with an exact solution", field, errors().keySet()));
    }
    return Optional.ofNullable(norms.get(norm))
        .orElseThrow(
            () -> new InputException(Names.unknown("norm of " + field, norm, norms.keySet())));
  }

  /** The outward flux through each boundary table. */
  public Map<String, Double> boundaryFlux() {
    return Collections.unmodifiableMap(boundaryFlux.get());
  }

  /**
   * The flux through each of the problem's sections. It counts along the axis that a section faces
   * most, and outward through a closed one.
   */
  public Map<String, Double> sectionFlux() {
    return Collections.unmodifiableMap(sectionFlux.get());
  }

  /** The numbers that the equation itself reports, such as "mass_lost" for a flow. */
  public Map<String, Double> figures() {
    return Collections.unmodifiableMap(ofEquation.get());
  }

  /** The largest failure of the equation's balance law on one cell, integrated over it. */
  public OptionalDouble imbalance() {
    return imbalance.get();
  }

  /** The seconds for "mesh", "assemble" and "solve", and their "total" with all else before. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  /** All figures as nested maps and lists: the JSON result. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("mesh", describe(mesh()));
    map.put("unknowns", unknownCount());
    map.put("converged", true);
    map.put("iterations", convergence().iterations());
    convergence().condition().ifPresent(condition -> map.put("condition", condition));
    map.put("steps", steps());
    functional()
        .ifPresent(
            value -> {
              map.put("functional", value);
              map.put("terms", terms());
            });
    if (!errors().isEmpty()) {
      map.put("errors", errors());
    }
    map.put("norms", norms());
    map.put("boundary_flux", boundaryFlux());
    if (!sectionFlux().isEmpty()) {
      map.put("section_flux", sectionFlux());
    }
    imbalance().ifPresent(value -> map.put("imbalance", value));
    figures().forEach(map::putIfAbsent);
    map.put(
        "probes",
        probes().stream()
            .map(
                values ->
                    new LinkedHashMap<String, Object>(
                        com.google.common.collect.Maps.transformValues(
                            values, value -> value.length == 1 ? value[0] : Doubles.asList(value))))
            .toList());
    map.put("seconds", seconds);
    return map;
  }

  /** A warning, if the equation's own test shows this solution to be far off. */
  @Internal
  public Optional<String> doubt() {
    return doubt.get();
  }

  private Map<String, Double> evaluateTerms() {
    Map<String, Double> values = new LinkedHashMap<>();
    discrete.terms().forEach(term -> values.merge(term.name(), term.value(state()), Double::sum));
    if (coldStart && !values.isEmpty()) {
      warnIfUnresolved(values.values().stream().mapToDouble(value -> value).sum());
    }
    return Collections.unmodifiableMap(values);
  }

  private void warnIfUnresolved(double minimum) {
    if (discrete.isMinimization()
        && minimum > UNRESOLVED * (minimum + result.decrease())
        && result.decrease() > 0) {
      Warnings.warn(
          log,
          "the functional fell only to {}% of its starting value, so the mesh does not resolve this problem, or its data conflict; refine the mesh or raise the degree",
          Math.round(100 * minimum / (minimum + result.decrease())));
    }
    doubt().ifPresent(text -> Warnings.warn(log, "{}", text));
  }

  private Optional<double[]> evaluateIndicator() {
    return discrete.terms().stream()
        .map(term -> term.cellValues(state()))
        .reduce(
            (sum, part) -> {
              Vectors.add(1, part, sum);
              return sum;
            });
  }
}
