package org.lsfem.core.solver.frontal.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.ordering.internal.AssemblyTree;

/**
 * The multifrontal factors of a scaled matrix, applied as the inverse of the original one. Each
 * front adds up its children in a fixed order, so the threads do not affect the result.
 */
public final class Factors implements LinearOperator {
  /** A first guess of the condition number that is this share of the limit needs no closer look. */
  private static final double CLEARLY_REGULAR = 5e-5;

  private final AssemblyTree tree;
  private final Branching schedule;
  private final FrontFactors[] fronts;
  private final Slabs slabs;
  private final double[] rowScales;
  private final double[] columnScales;
  // By step.
  private final double[] work;
  private volatile boolean failed;

  private record Tools(FrontAssembly assembly, PanelElimination elimination) {}

  private Factors(AssemblyTree tree, ScaledMatrix matrix) {
    this.tree = tree;
    schedule = Branching.of(tree);
    fronts = new FrontFactors[tree.size()];
    slabs = new Slabs(tree, matrix.isSymmetric() ? 1 : 2);
    rowScales = matrix.rowScales;
    columnScales = matrix.columnScales;
    work = new double[rowScales.length];
  }

  /** The factors of the matrix plus a multiple of the identity, unless a pivot is lacking. */
  public static Optional<Factors> of(AssemblyTree tree, ScaledMatrix matrix, double shift) {
    Factors factors = new Factors(tree, matrix);
    // Those whose remainders wait for their parents.
    @Nullable Front[] waiting = new Front[tree.size()];
    ColumnPool.Shelves longColumns = new ColumnPool.Shelves();
    Queue<Tools> idle = new ConcurrentLinkedQueue<>();
    factors.schedule.upwards(
        run -> {
          Tools tools = idle.poll();
          if (tools == null) {
            tools =
                new Tools(
                    new FrontAssembly(tree, matrix, shift, new ColumnPool(longColumns)),
                    matrix.isSymmetric()
                        ? new SymmetricElimination(matrix.pivoting == Pivoting.NONE)
                        : new RowElimination());
          }
          for (int i = 0; i < run.length && !factors.failed; i++) {
            factors.factor(run[i], tools, waiting, matrix.pivoting);
          }
          idle.add(tools);
        });
    longColumns.clear();
    return factors.failed ? Optional.empty() : Optional.of(factors);
  }

  private void factor(int index, Tools tools, @Nullable Front[] waiting, Pivoting pivoting) {
    int[] below = tree.children(index);
    Front[] children = new Front[below.length];
    FrontFactors[] theirs = new FrontFactors[below.length];
    for (int c = 0; c < below.length; c++) {
      children[c] = Objects.requireNonNull(waiting[below[c]]);
      waiting[below[c]] = null;
      theirs[c] = fronts[below[c]];
    }
    Front front = tools.assembly.assemble(index, children);
    tools.elimination.eliminate(front);
    if (front.rest > front.border && (pivoting == Pivoting.NONE || front.border == 0)) {
      failed = true;
    }
    fronts[index] = tools.assembly.finish(front, theirs, slabs);
    waiting[index] = front;
  }

  /**
   * Whether these factors F invert their matrix, whose norm is near 1, with a condition number
   * below the limit. Round-off gives a singular matrix small pivots, not zero ones, so this looks
   * at the vector v that F⁻¹ magnifies most: the gain bounds the condition number, and F⁻¹ A v is v
   * unless v lies in the kernel.
   */
  public boolean invert(ScaledMatrix matrix, double limit) {
    double[] v = new SplittableRandom(1).doubles(rows(), -1, 1).toArray();
    for (int step = 0; step < 2; step++) {
      Vectors.scale(1 / Vectors.norm(v), v);
      solve(v, null, v, null);
      // A random vector has about 1/√n of its length in any one direction.
      if (matrix.pivoting == Pivoting.NONE
          && Vectors.norm(v) * Math.sqrt(rows()) < CLEARLY_REGULAR * limit) {
        return true;
      }
    }
    double gain = Vectors.norm(v);
    double[] error = matrix.times(v);
    solve(error, null, error, null);
    Vectors.add(-1, v, error);
    return rows() == 0 || (gain < limit && Vectors.norm(error) < 0.02 * gain);
  }

  /**
   * Sets to 1 the pivots of a positive semidefinite matrix that are larger in factors with a larger
   * shift. They belong to the kernel, and would magnify round-off.
   */
  public Factors withoutKernel(Factors raised) {
    for (int index = 0; index < fronts.length; index++) {
      FrontFactors front = fronts[index];
      for (int k = front.rest; k < front.rows.length; k++) {
        if (front.inversePivot(k) > 1.44 * raised.fronts[index].inversePivot(k)) {
          front.neutralize(k);
        }
      }
    }
    return this;
  }

  @Override
  public int rows() {
    return work.length;
  }

  @Override
  public void apply(double[] b, double[] x) {
    solve(b, rowScales, x, columnScales);
  }

  private void solve(
      double[] b, double @Nullable [] before, double[] x, double @Nullable [] after) {
    int[] steps = tree.steps;
    Parallel.ranges(
        rows(),
        Vectors.GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            work[steps[i]] = before == null ? b[i] : before[i] * b[i];
          }
        });
    schedule.upwards(this::forward);
    schedule.downwards(this::backward);
    Parallel.ranges(
        rows(),
        Vectors.GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] = after == null ? work[steps[i]] : after[i] * work[steps[i]];
          }
        });
  }

  private void forward(int[] run) {
    for (int index : run) {
      FrontFactors front = fronts[index];
      front.load(work);
      for (int child = index - 1; child >= tree.firsts[index]; child = tree.firsts[child] - 1) {
        front.receive(fronts[child]);
      }
      front.forward();
    }
  }

  private void backward(int[] run) {
    for (int i = run.length - 1; i >= 0; i--) {
      fronts[run[i]].backward(work);
    }
  }
}
