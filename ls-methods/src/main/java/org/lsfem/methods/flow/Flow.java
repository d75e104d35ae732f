package org.lsfem.methods.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lsfem.core.Internal;
import org.lsfem.core.formula.Expr;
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
import org.lsfem.spaces.Measure;

/**
 * The equations nu curl w + grad p + (u . grad) u = f, w = curl u and div u = 0, for the velocity
 * u, the vorticity w and the pressure p. The Stokes equations lack the inertia (u . grad) u.
 */
public final class Flow implements Equation {
  private final Definition definition;
  private final double inertia;
  private final double viscosity;
  private final Tensor source;
  private final Map<String, Tensor> exact;
  private final List<Given> given;
  private final List<Outlet> outlets;
  private final List<int[]> floating;

  /** A part of the boundary where the velocity is given. */
  public record Given(Boundary part, Measure measure, Tensor velocity) {
    /** Only lsfem makes these, so that they can gain components. */
    @Internal
    public Given {}
  }

  /** A part where the pressure is given, and the tangential part of the velocity: mostly zero. */
  public record Outlet(Boundary part, Measure measure, Tensor pressure, Tensor velocity) {
    /** Only lsfem makes these, so that they can gain components. */
    @Internal
    public Outlet {}
  }

  private Flow(Definition definition, double inertia) {
    this.definition = definition;
    this.inertia = inertia;
    viscosity = readViscosity(definition);
    Mesh mesh = definition.mesh();
    Optional<Tensor> u = definition.exact(FlowKeys.VELOCITY, Shape.VECTOR);
    Optional<Tensor> p = definition.exact(FlowKeys.PRESSURE, Shape.SCALAR);
    exact = new LinkedHashMap<>();
    u.ifPresent(
        velocity -> exact.putAll(Map.of("velocity", velocity, "vorticity", velocity.curl())));
    p.ifPresent(pressure -> exact.put("pressure", pressure));
    Tensor zero = Tensor.scalar(mesh.dimension(), Expr.ZERO);
    source =
        definition.coefficient(
            FlowKeys.SOURCE,
            Shape.VECTOR,
            u.map(velocity -> force(velocity, velocity.curl(), p.orElse(zero))));
    given = new ArrayList<>();
    outlets = new ArrayList<>();
    for (Boundary part : definition.boundaries()) {
      Measure measure = Measure.sides(mesh, part.sides());
      if (part.is(FlowKeys.OUTLET)) {
        outlets.add(
            new Outlet(
                part,
                measure,
                definition.value(part.settings(), FlowKeys.VALUE, Shape.SCALAR, p),
                u.orElse(zero.grad())));
      } else {
        given.add(
            new Given(
                part, measure, definition.value(part.settings(), FlowKeys.VALUE, Shape.VECTOR, u)));
      }
    }
    given.removeIf(part -> part.measure.size() == 0);
    outlets.removeIf(part -> part.measure.size() == 0);
    u.ifPresent(velocity -> Compatibility.checkSolenoidal(velocity, definition));
    floating = Compatibility.closedPieces(given, outlets, definition);
  }

  private Flow(Flow other, double inertia) {
    this.inertia = inertia;
    definition = other.definition;
    viscosity = other.viscosity;
    source = other.source;
    exact = other.exact;
    given = other.given;
    outlets = other.outlets;
    floating = other.floating;
  }

  /** Reads the data of a Stokes problem. */
  public static Flow stokes(Definition definition) {
    return new Flow(definition, 0);
  }

  /** Reads the data of a Navier-Stokes problem. */
  public static Flow navierStokes(Definition definition) {
    return new Flow(definition, 1);
  }

  /** The keys of the equation's table and of its regions. */
  public static List<Option<?>> coefficients() {
    return List.of(FlowKeys.VISCOSITY, FlowKeys.SOURCE);
  }

  /** The keys of the table of exact solutions. */
  public static List<Option<?>> exactFields() {
    return List.of(FlowKeys.VELOCITY, FlowKeys.PRESSURE);
  }

  /** The types of boundary. The first two are one condition by two names. */
  public static List<BoundaryType> boundaryTypes() {
    return List.of(
        BoundaryType.of("velocity", FlowKeys.VALUE).alsoInside(),
        BoundaryType.of("dirichlet", FlowKeys.VALUE).alsoInside(),
        FlowKeys.OUTLET);
  }

  /** The viscosity nu, a positive constant. */
  public double viscosity() {
    return viscosity;
  }

  /** The residual of the momentum equation, over nu so that it has the units of curl w. */
  public Tensor momentum(Tensor u, Tensor w, Tensor p) {
    return force(u, w, p).minus(source).times(1 / viscosity);
  }

  /** The parts where the velocity is given, in rising precedence. */
  public List<Given> givenParts() {
    return Collections.unmodifiableList(given);
  }

  /** The outlets, in rising precedence. */
  public List<Outlet> outletParts() {
    return Collections.unmodifiableList(outlets);
  }

  /** The conditions on a nodal velocity. */
  public List<Condition> velocityConditions() {
    return Stream.concat(
            outlets.stream()
                .map(
                    outlet ->
                        Condition.tangential(outlet.part.sides(), Tensor.of(1), outlet.velocity)),
            given.stream().map(wall -> Condition.value(wall.part.sides(), wall.velocity)))
        .toList();
  }

  /** The conditions on the pressure. */
  public List<Condition> pressureConditions() {
    return outlets.stream()
        .map(
            outlet ->
                Condition.value(outlet.part.sides(), outlet.pressure)
                    .withStiffness(Tensor.of(Math.pow(definition.length() / viscosity, 2))))
        .toList();
  }

  @Override
  public Map<String, Tensor> exact() {
    return Collections.unmodifiableMap(exact);
  }

  @Override
  public Map<String, Tensor> derived(Map<String, Tensor> fields) {
    Tensor u = fields.get("velocity");
    return u == null ? Map.of() : Map.of("vorticity", u.curl());
  }

  @Override
  public Optional<Balance> balance(Map<String, Tensor> fields) {
    return Optional.ofNullable(fields.get("velocity")).map(u -> new Balance(u, Tensor.of(0)));
  }

  /** The "mass_lost" is what enters through the boundary less what leaves. */
  @Override
  public Map<String, Double> figures(Map<String, Tensor> fields) {
    return balance(fields)
        .map(mass -> Map.of("mass_lost", 0 - Arrays.stream(mass.defects(definition.mesh())).sum()))
        .orElse(Map.of());
  }

  @Override
  public List<int[]> floating(String field) {
    return field.equals("pressure") ? floating : List.of();
  }

  /** A share of the inertia gives the flow at the viscosity nu / share, with p and f scaled too. */
  @Override
  public Optional<Equation> eased(double share) {
    return inertia == 0 ? Optional.empty() : Optional.of(new Flow(this, share * inertia));
  }

  private Tensor force(Tensor u, Tensor w, Tensor p) {
    return w.curl().times(viscosity).plus(p.grad()).plus(u.grad().times(u).times(inertia));
  }

  private static double readViscosity(Definition definition) {
    Expr value =
        definition.coefficient(FlowKeys.VISCOSITY, Shape.SCALAR, nu -> nu, "positive").expr();
    if (!value.isConstant()) {
      throw definition
          .settings()
          .fault(
              FlowKeys.VISCOSITY.name(),
              "the equations in vorticity form hold only for a constant viscosity; give one number here, and none for a region");
    }
    return value.value();
  }
}
