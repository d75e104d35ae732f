package org.lsfem.methods;

import com.google.inject.Inject;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.ConvergenceException;
import org.lsfem.core.InputException;
import org.lsfem.core.Warnings;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.plugin.Option;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;
import org.lsfem.core.solver.Convergence;
import org.lsfem.core.solver.LinearSolver;
import org.lsfem.core.solver.LinearSystem;
import org.lsfem.core.solver.Symmetry;
import org.lsfem.methods.functional.DiscreteProblem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Uses the solver plugin that the problem names if it suits the system, and else one that does. If
 * the problem leaves the choice open, the factorisation takes over where it is faster. One instance
 * serves the systems of one solve.
 */
final class NamedSolver implements SystemSolver {
  private static final Logger log = LoggerFactory.getLogger(NamedSolver.class);

  /** With no matrix to factorise, an iteration that nobody limited may take this many steps. */
  private static final int PATIENCE = 20_000;

  private final Plugins plugins;
  private @Nullable Tradeoff tradeoff;

  @Inject
  NamedSolver(Plugins plugins) {
    this.plugins = plugins;
  }

  @Override
  public Convergence solve(LinearSystem system, double[] b, double[] x, Settings table) {
    Optional<LinearSolver> named =
        table.find(Choices.SOLVER).map(name -> plugins.get(LinearSolver.class, name));
    LinearSolver solver =
        named
            .filter(plugin -> plugin.suits(system.symmetry()))
            .orElseGet(
                () ->
                    plugins.get(
                        LinearSolver.class,
                        switch (system.symmetry()) {
                          case POSITIVE_DEFINITE -> "cg";
                          case SYMMETRIC -> "minres";
                          case GENERAL -> "gmres";
                        }));
    if (named.isPresent() && !named.get().equals(solver)) {
      log.info(
          "{} does not suit this method's system, so {} solves it",
          named.get().name(),
          solver.name());
    }
    boolean unlimited = named.isEmpty() && !table.has(LinearSolver.MAX_ITERATIONS.name());
    if (unlimited && !system.isFactorizable()) {
      return table.at(Choices.SOLVER.name(), () -> patiently(solver, system, b, x, table));
    }
    try {
      boolean open =
          named.isEmpty()
              && !isTuned(table)
              && table.get(LinearSolver.MAX_ITERATIONS)
                  >= Settings.empty().get(LinearSolver.MAX_ITERATIONS)
              && system.isFactorizable()
              && !Vectors.isZero(b);
      return table.at(
          Choices.SOLVER.name(),
          () -> open ? faster(solver, system, b, x, table) : solver.solve(system, b, x, table));
    } catch (ConvergenceException e) {
      if (!unlimited) {
        throw e;
      }
      return rescue(solver, system, b, x, table, e);
    }
  }

  private Convergence faster(
      LinearSolver iteration, LinearSystem system, double[] b, double[] x, Settings table) {
    Tradeoff known = tradeoff;
    if (known == null || known.verdict() != Tradeoff.Verdict.FACTORIZE_ALL) {
      LinearOperator preconditioner = system.preconditioner();
      known =
          known != null && known.isFor(preconditioner)
              ? known
              : new Tradeoff(system, preconditioner);
      tradeoff = known;
      if (known.verdict() != Tradeoff.Verdict.FACTORIZE_THIS) {
        try {
          return iteration.solve(
              known.watch(system, preconditioner, table.get(LinearSolver.TOLERANCE)), b, x, table);
        } catch (Tradeoff.Overtaken e) {
          Vectors.clear(x);
          if (known.verdict() == Tradeoff.Verdict.FACTORIZE_ALL) {
            note(
                iteration.name()
                    + " converges slowly, so the direct solver takes over; solver.name chooses one of them",
                table);
          }
        }
      }
    }
    try {
      return plugins.get(LinearSolver.class, "direct").solve(system, b, x, table);
    } catch (InputException singularOrTooLarge) {
      known.giveUp();
      Vectors.clear(x);
      return iteration.solve(system, b, x, table);
    }
  }

  /** Whether the problem chooses a preconditioner. */
  private static boolean isTuned(Settings table) {
    Stream<Option<String>> keys =
        Stream.of(DiscreteProblem.PRECONDITIONER, DiscreteProblem.SYSTEM_PRECONDITIONER);
    return table.has(DiscreteProblem.BLOCKS.name())
        || keys.anyMatch(key -> !table.get(key).equals(Settings.empty().get(key)));
  }

  /** After a stall, a factorisation if one fits the memory, and else a longer iteration. */
  private Convergence rescue(
      LinearSolver stalled,
      LinearSystem system,
      double[] b,
      double[] x,
      Settings table,
      ConvergenceException stall) {
    Vectors.clear(x);
    if (system.factorizationCost().filter(cost -> !cost.fits()).isPresent()) {
      return patiently(stalled, system, b, x, table);
    }
    try {
      Convergence found = plugins.get(LinearSolver.class, "direct").solve(system, b, x, table);
      note(
          stalled.name()
              + " did not converge, so the direct solver took over; set solver.name = \"direct\" to save the attempt",
          table);
      return found;
    } catch (InputException singular) {
      throw system.symmetry() == Symmetry.POSITIVE_DEFINITE ? stall : singular;
    }
  }

  /** Iterates beyond the usual limit, since nothing else could take over. */
  private static Convergence patiently(
      LinearSolver solver, LinearSystem system, double[] b, double[] x, Settings table) {
    Convergence found =
        solver.solve(system, b, x, table.with(LinearSolver.MAX_ITERATIONS.name(), PATIENCE));
    if (found.iterations() > table.get(LinearSolver.MAX_ITERATIONS)) {
      note(
          solver.name()
              + " needed "
              + found.iterations()
              + " iterations, more than its usual limit",
          table);
    }
    return found;
  }

  /** Whoever chose a preconditioner must learn that it failed. */
  private static void note(String text, Settings table) {
    if (isTuned(table)) {
      Warnings.warn(log, "{}", text);
    } else if (!Warnings.areMuted()) {
      log.info("{}", text);
    }
  }
}
