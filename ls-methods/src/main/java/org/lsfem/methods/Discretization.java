package org.lsfem.methods;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lsfem.core.Internal;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.plugin.Plugin;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.core.solver.Convergence;
import org.lsfem.methods.equation.Definition;
import org.lsfem.methods.equation.Equation;
import org.lsfem.methods.functional.AssembledSystem;
import org.lsfem.methods.functional.DiscreteProblem;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.State;

/** A problem with its mesh, equation and spaces made, ready to be assembled and solved. */
public final class Discretization {
  private final Problem resolved;
  private final Settings settings;
  private final Definition definition;
  private final Equation equation;
  private final DiscreteProblem discrete;
  private final List<double[]> probes;
  private final Map<String, Section> sections;
  private final Method<?> method;
  private final Settings solver;
  private final Plugins plugins;
  private final Stopwatch watch;

  Discretization(
      Problem problem,
      Choices choices,
      MeshPlan plan,
      Mesh given,
      Plugins plugins,
      Stopwatch watch) {
    this.plugins = plugins;
    this.watch = watch;
    settings = problem.settings();
    Mesh mesh = DiscreteProblem.meshFor(choices.method(), given, settings, plugins);
    double shortest =
        IntStream.range(0, mesh.dimension())
            .mapToDouble(axis -> mesh.upper()[axis] - mesh.lower()[axis])
            .min()
            .orElseThrow();
    definition =
        Definition.of(
            choices.equation(),
            settings,
            mesh,
            settings.table("method").find(Choices.LENGTH).orElse(shortest));
    probes = Probes.read(settings.table("output"), mesh);
    sections = Section.read(settings.table("output"), mesh);
    equation = choices.equation().define(definition);
    method = choices.method();
    if (!method.equation().isInstance(equation)) {
      Stream<String> suited =
          plugins.all(Method.class).stream()
              .filter(other -> other.equation().isInstance(equation))
              .map(Plugin::name);
      throw settings
          .table("method")
          .fault(
              "name",
              method.name()
                  + " does not solve the equation "
                  + choices.equation().name()
                  + "; use one of "
                  + suited.collect(Collectors.joining(", ")));
    }
    discrete = discretize(equation);
    solver = withMethodDefaults(settings.table("solver"));
    Settings full = choices.resolved().with("spaces", discrete.spaces());
    for (String key : solver.keys()) {
      if (!settings.table("solver").has(key)) {
        full = full.with("solver." + key, solver.value(key).orElseThrow());
      }
    }
    resolved = problem.withSettings(full.with("mesh", plan.resolved()));
  }

  /** The problem, with the defaults that were used. */
  public Problem problem() {
    return resolved;
  }

  /** The equation with its data on this mesh. */
  public Equation equation() {
    return equation;
  }

  /** The length that makes the weights independent of units. */
  public double length() {
    return definition.length();
  }

  /** An estimate of the heap that a solve takes. */
  public double estimatedBytes() {
    return Memory.perCell(discrete) * discrete.mesh().cellCount();
  }

  /** The unknowns and their functional, for a pipeline of one's own. */
  public DiscreteProblem discreteProblem() {
    return discrete;
  }

  /** The linear system for the free unknowns; for a nonlinear problem, that of the first step. */
  public AssembledSystem assemble() {
    return discrete.linearize(discrete.lifting());
  }

  /** Solves the problem. */
  public Solution solve() {
    return finish(continuation().fromEasiest(lifting()), true);
  }

  /**
   * Solves the problem on a mesh that will be refined, so without a warning that it is too coarse.
   */
  @Internal
  public Solution solveBeforeRefining() {
    return finish(continuation().fromEasiest(lifting()), false);
  }

  /**
   * Solves the problem, starting from a solution on this mesh or a coarser one of its hierarchy.
   */
  public Solution solve(Solution start) {
    State guess = watch.time(Stopwatch.ASSEMBLE, () -> discrete.from(start.state()));
    return finish(continuation().fromGuess(guess), false);
  }

  /** The solution whose free unknowns a solver of one's own has found. */
  public Solution solution(double[] free, Convergence convergence) {
    return finish(
        new GaussNewton.Result(discrete.lifting().plus(1, free), convergence, 1, 0), false);
  }

  private State lifting() {
    return watch.time(Stopwatch.ASSEMBLE, discrete::lifting);
  }

  private Continuation continuation() {
    GaussNewton newton = new GaussNewton(plugins.instance(SystemSolver.class), solver, watch);
    return new Continuation(
        newton,
        discrete,
        share -> watch.time(Stopwatch.ASSEMBLE, () -> equation.eased(share).map(this::discretize)),
        solver);
  }

  private DiscreteProblem discretize(Equation pde) {
    return DiscreteProblem.of(method, pde, definition, settings, plugins);
  }

  private Settings withMethodDefaults(Settings given) {
    // Whoever names a preconditioner wants an iteration, even if the method would factorise.
    boolean iterates = given.has("preconditioner") || given.has("blocks");
    Settings table = given;
    for (Map.Entry<String, Object> entry : discrete.solverDefaults().entrySet()) {
      if (!given.has(entry.getKey())
          && !(iterates && entry.getKey().equals(Choices.SOLVER.name()))) {
        table = table.with(entry.getKey(), entry.getValue());
      }
    }
    return table;
  }

  private Solution finish(GaussNewton.Result result, boolean cold) {
    Map<String, DiscreteProblem.Reported> own =
        watch.time(Stopwatch.SOLVE, () -> discrete.fields(result.state()));
    Figures figures =
        watch.time(
            Stopwatch.SOLVE, () -> new Figures(definition, equation, own, settings.table("exact")));
    Supplier<Optional<String>> doubt =
        () ->
            method.addsData(settings.table("method"))
                ? Optional.empty()
                : equation.doubt(Maps.transformValues(own, DiscreteProblem.Reported::value));
    return new Solution(
        resolved, discrete, result, cold, doubt, figures, probes, sections, watch.read());
  }
}
