package org.lsfem.methods.functional;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.LinearSystem;
import org.lsfem.core.solver.Symmetry;
import org.lsfem.methods.internal.Pins;
import org.lsfem.precond.BlockPreconditioner;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Form;

/**
 * The linear system for an increment of the free unknowns: sparse blocks, plus a product of G
 * transposed, B and G for each negative norm, plus any operators without a matrix. The
 * preconditioner is built when first asked for.
 */
public final class AssembledSystem implements LinearSystem {
  private final List<Unknown> unknowns;
  private final Symmetry symmetry;
  private final boolean linear;
  private final DiscreteProblem problem;
  private final BlockMatrix sparse;
  private final List<Dense> dense;
  private final List<LinearOperator> operators;
  private final Constants constants;
  private final double[] gradient;
  private final List<Supplier<SparseMatrix>> grams = new ArrayList<>();
  private final Supplier<double[]> rightHandSide = Suppliers.memoize(this::buildRightHandSide);
  private final Supplier<LinearOperator> preconditioner;

  AssembledSystem(DiscreteProblem problem, Linearization step, Blocks blocks) {
    unknowns = problem.unknowns();
    symmetry = problem.symmetry();
    linear = !step.dependsOnState;
    this.problem = problem;
    constants = new Constants(problem);
    Form bilinear = problem.integrable(step.bilinear);
    Supplier<BlockMatrix> matrix =
        Suppliers.memoize(
            () -> BlockMatrix.assemble(bilinear, unknowns, symmetry != Symmetry.GENERAL));
    Supplier<double[]> load =
        Suppliers.memoize(() -> load(problem.integrable(step.linear), problem));
    Parallel.together(matrix, load);
    sparse = matrix.get();
    gradient = load.get();
    for (Unknown unknown : unknowns) {
      SparseMatrix diagonal = sparse.diagonal(grams.size());
      Form extra = step.blockParts.get(unknown);
      grams.add(Suppliers.memoize(() -> gram(unknown, diagonal, extra)));
    }
    dense = step.products.stream().map(Dense::new).toList();
    operators = step.operators.stream().map(Linearization.Unassembled::operator).toList();
    step.operators.forEach(part -> Vectors.add(1, part.gradient(), gradient));
    preconditioner = Suppliers.memoize(() -> buildPreconditioner(blocks));
    if (!Double.isFinite(Vectors.norm(gradient))) {
      throw new InputException(
          "the data or their derivatives are not finite somewhere, or too large to square; check the formulas of the equation and its boundaries");
    }
  }

  private static double[] load(Form form, DiscreteProblem problem) {
    double[][] parts =
        problem.unknowns().stream()
            .map(row -> Assembler.vector(form, row.test(), row.subspace()))
            .toArray(double[][]::new);
    return parts.length == 1 ? parts[0] : Doubles.concat(parts);
  }

  /** The sparse matrix from which an unknown's preconditioner is built. */
  private static SparseMatrix gram(Unknown unknown, SparseMatrix diagonal, @Nullable Form extra) {
    return unknown
        .block()
        .map(unknown::matrix)
        .orElseGet(() -> extra == null ? diagonal : unknown.matrix(extra).plus(1, diagonal));
  }

  /** Whether the system is the same from every state, so that one step gives the solution. */
  public boolean isLinear() {
    return linear;
  }

  /** Minus half the gradient of the functional, or minus the weak residual; not to be changed. */
  public double[] rightHandSide() {
    return rightHandSide.get();
  }

  @Override
  public Symmetry symmetry() {
    return symmetry;
  }

  @Override
  public LinearOperator operator() {
    BlockMatrix blocks = projects() ? sparse : pinned();
    double[] image = new double[operators.isEmpty() ? 0 : gradient.length];
    return LinearOperator.of(
        gradient.length,
        (x, y) -> {
          blocks.multiply(1, x, false, y);
          for (LinearOperator part : operators) {
            part.apply(x, image);
            Vectors.add(1, image, y);
          }
          for (Dense part : dense) {
            part.g.multiply(1, x, false, part.tested);
            part.addTransposed(1, part.tested, y);
          }
        });
  }

  @Override
  public LinearOperator preconditioner() {
    return preconditioner.get();
  }

  @Override
  public Optional<SparseMatrix> matrix() {
    return dense.isEmpty() && operators.isEmpty()
        ? Optional.of(pinned().joined())
        : Optional.empty();
  }

  /** Its sparse parts by name: "matrix", and "G1", "G2" and so on for the negative norms. */
  public Map<String, SparseMatrix> matrices() {
    if (!operators.isEmpty()) {
      throw new InputException(
          "this method never forms its matrix, so there is none to store; use a method with finite elements");
    }
    Map<String, SparseMatrix> matrices = new LinkedHashMap<>(Map.of("matrix", sparse.joined()));
    dense.forEach(part -> matrices.put("G" + matrices.size(), part.g.joined()));
    return matrices;
  }

  /**
   * The share of the load that a solution leaves unmet because the data are not compatible. Only a
   * system without symmetry can leave any, since its left kernel is not known beforehand. This
   * costs nothing, so it covers the equations and the meshes whose data are not checked before the
   * solve.
   */
  @Internal
  public double unmetLoad(double[] solution) {
    double unmet = 0;
    for (int i = 0; !projects() && i < unknowns.size(); i++) {
      int start = problem.start(unknowns.get(i));
      unmet += pins(i).borne(solution, start);
    }
    return unmet == 0 ? 0 : unmet / Arrays.stream(rightHandSide()).map(Math::abs).sum();
  }

  private boolean projects() {
    return symmetry != Symmetry.GENERAL;
  }

  private Pins pins(int block) {
    return constants.pins(unknowns.get(block), grams.get(block));
  }

  private BlockMatrix pinned() {
    return sparse.withDiagonal(i -> pins(i).addedTo(sparse.diagonal(i)));
  }

  private double[] buildRightHandSide() {
    Vectors.scale(-1, gradient);
    dense.forEach(part -> part.addTransposed(-1, part.product.residual(), gradient));
    if (projects()) {
      constants.project(gradient);
    }
    return gradient;
  }

  private LinearOperator buildPreconditioner(Blocks blocks) {
    LinearOperator diagonal =
        BlockPreconditioner.diagonal(
            Parallel.map(
                unknowns.size(),
                i -> blocks.build(unknowns.get(i), pins(i).addedTo(grams.get(i).get()))));
    if (constants.isEmpty() || !projects()) {
      return diagonal;
    }
    double[] projected = new double[gradient.length];
    return LinearOperator.of(
        projected.length,
        (x, y) -> {
          Vectors.copy(x, projected);
          constants.project(projected);
          diagonal.apply(projected, y);
          constants.project(y);
        });
  }

  private static final class Dense {
    final Linearization.Product product;
    final BlockMatrix g;
    final BlockMatrix transposed;
    final double[] tested;
    final double[] inverted;

    Dense(Linearization.Product product) {
      this.product = product;
      g = BlockMatrix.row(product.g());
      transposed = g.transpose();
      tested = new double[product.residual().length];
      inverted = new double[tested.length];
    }

    /** Adds to y a multiple of the weight times G transposed, B and r. */
    void addTransposed(double factor, double[] r, double[] y) {
      product.b().get().apply(r, inverted);
      transposed.multiply(factor * product.weight(), inverted, true, y);
    }
  }
}
