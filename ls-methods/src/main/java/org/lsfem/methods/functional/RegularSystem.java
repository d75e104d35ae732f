package org.lsfem.methods.functional;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lsfem.core.InputException;
import org.lsfem.core.Names;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.Symmetry;
import org.lsfem.methods.internal.Pins;
import org.lsfem.precond.BlockPreconditioner;
import org.lsfem.precond.BlockSystem;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Subspace;

/** A system by its blocks, with pins and springs in place of its kernel and constraints. */
final class RegularSystem implements BlockSystem {
  /** The stiffness of a spring beside the diagonal: enough to factorise, too little to smooth. */
  private static final double SOFT = 1e-6;

  private final DiscreteProblem problem;
  private final List<Unknown> unknowns;
  private final SystemOperator operator;
  private final FloatingConstants constants;
  private final List<Supplier<SparseMatrix>> grams = new ArrayList<>();

  /** Matrices with the diagonals of the grams. */
  private final List<Supplier<SparseMatrix>> scales = new ArrayList<>();

  private final List<Supplier<LinearOperator>> inverses = new ArrayList<>();
  private final Supplier<BlockMatrix> regular;
  private final Supplier<BlockMatrix> assembled;

  RegularSystem(
      DiscreteProblem problem,
      SystemOperator operator,
      FloatingConstants constants,
      Map<Unknown, Form> parts) {
    this.problem = problem;
    this.operator = operator;
    this.constants = constants;
    unknowns = problem.unknowns();
    regular = Suppliers.memoize(() -> held(operator.sparse(), SOFT));
    assembled =
        Suppliers.memoize(
            () -> operator.isSparse() ? regular.get() : held(operator.assembled(), SOFT));
    for (Unknown unknown : unknowns) {
      grams.add(Suppliers.memoize(() -> gram(unknown, Optional.ofNullable(parts.get(unknown)))));
      scales.add(Suppliers.memoize(() -> scale(unknown)));
      inverses.add(Suppliers.memoize(() -> inverse(unknown)));
    }
  }

  @Override
  public List<String> fields() {
    return unknowns.stream().map(Unknown::name).toList();
  }

  @Override
  public Subspace space(String field) {
    return unknowns.get(index(field)).subspace();
  }

  @Override
  public int start(String field) {
    return problem.start(unknowns.get(index(field)));
  }

  @Override
  public Symmetry symmetry() {
    return problem.symmetry();
  }

  @Override
  public LinearOperator operator() {
    return operator.with(regular.get());
  }

  @Override
  public LinearOperator block(String row, String column) {
    return operator.isSparse()
        ? regular.get().block(index(row), index(column))
        : slice(operator(), row, column);
  }

  @Override
  public Optional<SparseMatrix> matrix() {
    return operator.hasMatrix() ? Optional.of(assembled.get().joined()) : Optional.empty();
  }

  @Override
  public Optional<SparseMatrix> matrix(String row, String column) {
    return operator.hasMatrix()
        ? Optional.of(assembled.get().matrix(index(row), index(column)))
        : Optional.empty();
  }

  @Override
  public SparseMatrix norm(String field) {
    return softlyHeld(index(field), grams.get(index(field)).get());
  }

  @Override
  public boolean isMatrixFree() {
    return operator.isMatrixFree();
  }

  @Override
  public boolean isFactorizable() {
    return operator.isFactorizable();
  }

  @Override
  public LinearOperator preconditioner(String field) {
    return inverses.get(index(field)).get();
  }

  @Override
  public LinearOperator preconditioner() {
    if (!operator.hasMatrix()) {
      // Fitting a norm applies the operator, which one thread at a time may do.
      unknowns.stream()
          .filter(unknown -> unknown.control().norm().isEmpty())
          .forEach(unknown -> norm(unknown.name()));
    }
    return BlockPreconditioner.diagonal(Parallel.map(unknowns.size(), i -> inverses.get(i).get()));
  }

  Supports supports() {
    return new Supports(
        problem.mesh(),
        unknowns.stream()
            .map(unknown -> unknown.subspace().supports(problem.start(unknown)))
            .toList());
  }

  /** Some sparse blocks with their pins, and with springs of this stiffness. */
  BlockMatrix held(BlockMatrix sparse, double stiffness) {
    return sparse.withDiagonal(
        i -> Spring.addTo(pins(i).addedTo(sparse.diagonal(i)), springs(i, stiffness)));
  }

  List<Spring> springs(int block, double stiffness) {
    return problem.constraints().springs().stream()
        .filter(spring -> spring.unknown().equals(unknowns.get(block)))
        .map(spring -> spring.scaled(stiffness, scales.get(block).get()))
        .toList();
  }

  Pins pins(int block) {
    return constants.pins(unknowns.get(block), scales.get(block));
  }

  private SparseMatrix softlyHeld(int block, SparseMatrix matrix) {
    return Spring.addTo(pins(block).addedTo(matrix), springs(block, SOFT));
  }

  private LinearOperator inverse(Unknown unknown) {
    int n = unknown.subspace().size();
    return operator
        .unassembled
        .cells(unknown)
        .map(
            cells ->
                problem
                    .blocks()
                    .build(
                        unknown,
                        cells,
                        softlyHeld(unknowns.indexOf(unknown), SparseMatrix.zero(n, n))))
        .orElseGet(() -> problem.blocks().build(unknown, norm(unknown.name())));
  }

  private SparseMatrix scale(Unknown unknown) {
    int n = unknown.subspace().size();
    return operator
        .unassembled
        .cells(unknown)
        .map(
            cells ->
                new SparseMatrix(
                    n,
                    IntStream.rangeClosed(0, n).toArray(),
                    IntStream.range(0, n).toArray(),
                    cells.diagonal()))
        .orElseGet(grams.get(unknowns.indexOf(unknown)));
  }

  /** The sparse matrix from which an unknown's preconditioner is built. */
  private SparseMatrix gram(Unknown unknown, Optional<Form> added) {
    Optional<Form> given = unknown.control().norm();
    if (given.isPresent()) {
      return unknown.matrix(given.get());
    }
    SparseMatrix diagonal = operator.diagonal(unknowns.indexOf(unknown));
    if (added.isPresent()) {
      return unknown.matrix(added.get()).plus(1, diagonal);
    }
    if (operator.hasMatrix()
        ? diagonal.entries() > 0 || diagonal.rows() == 0
        : Arrays.stream(diagonal.diagonal()).allMatch(entry -> entry != 0)) {
      return diagonal;
    }
    LinearOperator whole = slice(operator.with(operator.sparse()), unknown.name(), unknown.name());
    return FittedNorm.of(unknown, whole).plus(1, diagonal);
  }

  private LinearOperator slice(LinearOperator whole, String row, String column) {
    double[] argument = new double[whole.rows()];
    double[] image = new double[whole.rows()];
    int firstRow = start(row);
    int firstColumn = start(column);
    return BlockMatrix.operator(
        space(row).size(),
        space(column).size(),
        (x, y) -> {
          Vectors.copy(x, 0, argument, firstColumn, x.length);
          whole.apply(argument, image);
          Vectors.copy(image, firstRow, y, 0, y.length);
        });
  }

  private int index(String field) {
    int index = fields().indexOf(field);
    if (index < 0) {
      throw new InputException(Names.unknown("field of this system", field, fields()));
    }
    return index;
  }
}
