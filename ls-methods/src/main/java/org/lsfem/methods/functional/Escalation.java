package org.lsfem.methods.functional;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Warnings;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.solver.Factorization;
import org.lsfem.core.solver.FactorizationCost;
import org.lsfem.core.solver.Symmetry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the default turns to when an iteration is slow: from the fields' own preconditioners to
 * multigrid on all of them together, and from that to a factorisation. Each step is taken only if
 * it is expected to save time and fits the memory.
 */
final class Escalation {
  private static final Logger log = LoggerFactory.getLogger(Escalation.class);

  /**
   * Building the coupled cycle and converging with it takes as long as so many plain iterations.
   */
  private static final double WORTHWHILE = 45;

  /** The factor on that if iterations need no matrix, and it has yet to be assembled. */
  private static final double UNASSEMBLED = 5;

  /** The memory of a coupled cycle, for each entry of the matrix. */
  private static final long COUPLED_BYTES = 50;

  /**
   * In the time that a coupled cycle spends on an entry, a factorisation does so many operations.
   */
  private static final double OPERATIONS = 200;

  /** A forecast beyond this says only that the iteration has stalled. */
  private static final double STALLED = 1000;

  private enum Stage {
    APART,
    COUPLED,
    SETTLED
  }

  private final RegularSystem system;
  private final Blocks blocks;
  private final UnaryOperator<LinearOperator> completion;
  private final Supplier<LinearOperator> first;
  private @Nullable LinearOperator replacement;
  private Stage stage = Stage.APART;
  private double forecastApart;

  /** The {@code completion} adds the kernel and the constraints to a preconditioner. */
  Escalation(RegularSystem system, Blocks blocks, UnaryOperator<LinearOperator> completion) {
    this.system = system;
    this.blocks = blocks;
    this.completion = completion;
    first = Suppliers.memoize(() -> completion.apply(blocks.buildWhole(system)));
  }

  synchronized LinearOperator current() {
    return replacement == null ? first.get() : replacement;
  }

  /** The next preconditioner, if the current one should not be left to take so many iterations. */
  synchronized Optional<LinearOperator> insteadOf(double iterations) {
    if (iterations < WORTHWHILE * (system.isMatrixFree() ? UNASSEMBLED : 1)
        || stage == Stage.SETTLED
        || !blocks.areLeftOpen()
        || !system.isFactorizable()) {
      return Optional.empty();
    }
    double forecast = Math.min(STALLED, iterations);
    try {
      return stage == Stage.APART ? coupled(forecast) : factorized(forecast);
    } catch (InputException singularOrTooLarge) {
      stage = Stage.SETTLED;
      return Optional.empty();
    }
  }

  private Optional<LinearOperator> coupled(double forecast) {
    long entries = 0;
    for (String field : system.fields()) {
      entries += system.norm(field).entries();
    }
    // The blocks between fields are about as full as their own.
    long bytes = COUPLED_BYTES * entries * Math.min(3, system.fields().size());
    if (!new FactorizationCost(0, bytes, 0, 0).fits()) {
      stage = Stage.SETTLED;
      return Optional.empty();
    }
    forecastApart = forecast;
    return turnTo(completion.apply(blocks.buildCoupled(system)), Stage.COUPLED, "coupled");
  }

  private Optional<LinearOperator> factorized(double forecast) {
    SparseMatrix matrix = system.matrix().orElseThrow();
    Supports supports = system.supports();
    FactorizationCost cost = Factorization.cost(matrix, Symmetry.POSITIVE_DEFINITE, supports);
    if (cost.operations() < OPERATIONS * forecast * matrix.entries() && cost.fits()) {
      if (!Warnings.areMuted()) {
        log.info(
            "multigrid converges slowly, so the last iterations are preconditioned by a factorisation");
      }
      return turnTo(
          completion.apply(Factorization.of(matrix, Symmetry.POSITIVE_DEFINITE, supports)),
          Stage.SETTLED,
          "a factorisation");
    }
    return forecast > forecastApart
        ? turnTo(first.get(), Stage.SETTLED, "the first preconditioner")
        : Optional.empty();
  }

  private Optional<LinearOperator> turnTo(LinearOperator next, Stage reached, String name) {
    log.debug("the iteration is slow, and goes on with {}", name);
    replacement = next;
    stage = reached;
    return Optional.of(next);
  }
}
