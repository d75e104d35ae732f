package org.lsfem.spaces;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.Internal;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;

/**
 * The functions of a space that meet some conditions, written as a {@linkplain #lifting() lifting}
 * plus a combination of free unknowns. Matrices and vectors are numbered by the free unknowns.
 *
 * <p>Mostly a condition fixes degrees of freedom, and assembly skips them. Where it fixes a slanted
 * component of a vector, or ties several to one unknown, assembly fills a slot for every degree of
 * freedom and a sparse basis then compresses the result.
 */
public final class Subspace {
  private final Space space;
  private final List<Condition> conditions;
  private final Map<Integer, NodalConstraint.Solved> nodes = new TreeMap<>();

  /** Degrees of freedom that share one free unknown, by the first of them. */
  private final Map<Integer, int[]> ties = new TreeMap<>();

  private final int[] free;
  private final int size;
  private final @Nullable Basis basis;
  private final @Nullable CellSolutions solutions;

  /** The free unknowns as columns over all degrees of freedom. */
  private record Basis(SparseMatrix columns, SparseMatrix rows, int[] identity) {}

  private Subspace(Space space, List<Condition> conditions) {
    this.space = space;
    this.conditions = List.copyOf(conditions);
    free = new int[space.size()];
    Map<Integer, NodalConstraint> constraints = new HashMap<>();
    for (Condition condition : conditions) {
      if (isNodal(condition)) {
        constrainNodes(condition, constraints);
      } else if (condition.kind != Condition.Kind.LEVEL) {
        closure(condition.sides).forEach(dof -> free[dof] = -1);
      }
    }
    conditions.stream()
        .filter(condition -> condition.kind == Condition.Kind.LEVEL)
        .forEach(this::tie);
    Map<Integer, double[]> directions = new HashMap<>();
    constraints.forEach(
        (first, constraint) -> {
          if (free[first] == 0) {
            nodes.put(first, constraint.solve());
            place(first, requireNonNull(nodes.get(first)).free(), directions);
          }
        });
    size = number(free);
    basis = directions.isEmpty() && ties.isEmpty() ? null : basis(directions);
    solutions = null;
  }

  private Subspace(Space space, CellSolutions solutions) {
    this.space = space;
    this.solutions = solutions;
    conditions = List.of();
    free = solutions.free();
    SparseMatrix rows = solutions.kernel();
    size = rows.rows();
    basis = new Basis(rows.transpose(), rows, IntStream.range(0, free.length).toArray());
  }

  /**
   * The functions of a discontinuous scalar space that solve a linear differential equation on each
   * cell, as far as polynomials can: the residual is orthogonal to all whose degree is lower by the
   * order of the equation.
   */
  @Internal
  public static Subspace solving(Space space, UnaryOperator<Tensor> residual) {
    return new Subspace(space, new CellSolutions(space, residual));
  }

  /** Numbers the entries that are not negative from 0 on, and returns how many there are. */
  @Internal
  public static int number(int[] marks) {
    int[] count = {0};
    Parallel.inTurn(
        0,
        marks.length,
        (from, to) -> {
          int next = count[0];
          for (int k = from; k < to; k++) {
            marks[k] = marks[k] < 0 ? -1 : next++;
          }
          count[0] = next;
        });
    return count[0];
  }

  /** The whole space. */
  public static Subspace of(Space space) {
    return new Subspace(space, List.of());
  }

  /** The functions that meet the conditions. Where values conflict, the later condition holds. */
  public static Subspace of(Space space, List<Condition> conditions) {
    return new Subspace(space, conditions);
  }

  /** The whole space, without the conditions. */
  public Space space() {
    return space;
  }

  /** The number of free unknowns. */
  public int size() {
    return size;
  }

  /** The number of unknowns without boundary conditions: free and fixed ones together. */
  @Internal
  public int sizeWithFixed() {
    return solutions == null ? space.size() : size;
  }

  /** The free unknown of each degree of freedom, or -1; not to be changed. */
  public int[] free() {
    return free;
  }

  /** For each free unknown, the copy of the element that it belongs to, or lies nearest to. */
  @Internal
  public int[] components() {
    int[] components = new int[size];
    for (int dof = 0; space.copies() > 1 && dof < free.length; dof++) {
      if (free[dof] >= 0) {
        components[free[dof]] = dof % space.copies();
      }
    }
    return components;
  }

  /** The same conditions on the lowest-order conforming space inside this one, if there is one. */
  public Optional<Subspace> lower() {
    return space.lower().map(lower -> new Subspace(lower, conditions));
  }

  /** The same space and conditions on a coarser mesh of the hierarchy. */
  public Subspace on(Mesh ancestor) {
    Nesting nesting = new Nesting(space.mesh(), ancestor);
    return new Subspace(
        space.on(ancestor),
        conditions.stream()
            .map(condition -> condition.on(nesting.coarseSides(condition.sides)))
            .toList());
  }

  /**
   * The canonical interpolation from a subspace on this mesh or on a coarser one of its hierarchy.
   */
  public SparseMatrix interpolation(Subspace from) {
    return compress(
        SparseMatrix.ofRows(slots(), from.slots(), new Transfer(this, from).rows()), this, from);
  }

  /** The {@link #interpolation} in the form that a multigrid cycle keeps. */
  @Internal
  public Embedding embedding(Subspace from) {
    return basis == null && from.basis == null
        ? Embedding.ofRows(size, from.size, new Transfer(this, from).rows())
        : Embedding.of(interpolation(from));
  }

  /** The coefficients of a function that meets the conditions and has no free part. */
  public double[] lifting() {
    if (solutions != null) {
      return solutions.particular();
    }
    double[] values = new double[space.size()];
    for (Condition condition : conditions) {
      if (!isNodal(condition)) {
        Tensor value =
            condition.kind == Condition.Kind.NORMAL
                ? Geometry.normal(space.mesh().dimension()).times(condition.value)
                : condition.value;
        Moments.interpolate(space, Measure.sides(space.mesh(), condition.sides), value, values);
      }
    }
    nodes.forEach(
        (first, node) ->
            System.arraycopy(node.particular(), 0, values, first, node.particular().length));
    for (int[] tied : ties.values()) {
      double mean = Arrays.stream(tied).mapToDouble(dof -> values[dof]).sum() / tied.length;
      Arrays.stream(tied).forEach(dof -> values[dof] -= mean);
    }
    return values;
  }

  /** The free part of a function's coefficients, or a load on the space as one on the subspace. */
  public double[] restrict(double[] values) {
    if (basis != null) {
      return basis.rows.apply(values);
    }
    double[] part = new double[size];
    for (int dof = 0; dof < free.length; dof++) {
      if (free[dof] >= 0) {
        part[free[dof]] = values[dof];
      }
    }
    return part;
  }

  /** The coefficients of the function that has these free unknowns and no {@link #lifting}. */
  public double[] extend(double[] unknowns) {
    double[] values = new double[space.size()];
    add(1, unknowns, 0, values);
    return values;
  }

  /**
   * Adds to a function's coefficients a multiple of the free unknowns that begin at {@code start}.
   */
  @Internal
  public void add(double factor, double[] unknowns, int start, double[] values) {
    if (basis != null) {
      basis.columns.multiply(factor, unknowns, start, true, values, 0);
      return;
    }
    Parallel.ranges(
        free.length,
        Vectors.GRAIN,
        (from, to) -> {
          for (int dof = from; dof < to; dof++) {
            if (free[dof] >= 0) {
              values[dof] += factor * unknowns[start + free[dof]];
            }
          }
        });
  }

  int slots() {
    return basis == null ? size : space.size();
  }

  int[] slotOfDof() {
    return basis == null ? free : basis.identity;
  }

  double[] compress(double[] bySlot) {
    return basis == null ? bySlot : basis.rows.apply(bySlot);
  }

  static SparseMatrix compress(SparseMatrix bySlot, Subspace rows, Subspace columns) {
    SparseMatrix half = columns.basis == null ? bySlot : bySlot.times(columns.basis.columns);
    return rows.basis == null ? half : rows.basis.rows.times(half);
  }

  private boolean isNodal(Condition condition) {
    return condition.kind != Condition.Kind.VALUE && space.copies() > 1;
  }

  private void tie(Condition condition) {
    int[] tied =
        closure(condition.sides)
            .filter(dof -> free[dof] == 0 && !ties.containsKey(dof))
            .distinct()
            .toArray();
    if (tied.length > 0) {
      Arrays.stream(tied).skip(1).forEach(dof -> free[dof] = -1);
      ties.put(tied[0], tied);
    }
  }

  /** The degrees of freedom on some sides, with repeats. */
  private IntStream closure(int[] sides) {
    int[][] closures =
        IntStream.rangeClosed(0, space.mesh().dimension())
            .mapToObj(facet -> Moments.closure(space.element(), facet))
            .toArray(int[][]::new);
    BitSet dofs = new BitSet();
    for (int side : sides) {
      for (int i : closures[side & 3]) {
        int first = space.dofs()[(side >> 2) * space.perCell() + i * space.copies()];
        dofs.set(first, first + space.copies());
      }
    }
    return dofs.stream();
  }

  private void constrainNodes(Condition condition, Map<Integer, NodalConstraint> constraints) {
    int d = space.copies();
    List<Tensor> equations = new ArrayList<>();
    for (int row = 0; row < condition.value.entries().size(); row++) {
      for (int axis = 0; axis < d; axis++) {
        equations.add(condition.trace.apply(Tensor.unit(d, axis)).get(row));
      }
      equations.add(condition.value.get(row));
    }
    Moments.apply(
        space,
        Measure.sides(space.mesh(), condition.sides),
        equations,
        (first, values) ->
            constraints.computeIfAbsent(first, key -> new NodalConstraint(d)).add(values));
  }

  /**
   * Gives each free direction of a node the slot of its nearest axis, and notes the slanted ones.
   */
  private void place(int first, List<double[]> span, Map<Integer, double[]> slanted) {
    Arrays.fill(free, first, first + space.copies(), -1);
    for (double[] direction : span) {
      int axis =
          IntStream.range(0, direction.length)
              .filter(c -> free[first + c] < 0)
              .boxed()
              .max(Comparator.comparingDouble(c -> Math.abs(direction[c])))
              .orElseThrow();
      free[first + axis] = 0;
      if (Arrays.stream(direction).filter(x -> x != 0).count() > 1) {
        slanted.put(first + axis, direction);
      }
    }
  }

  private Basis basis(Map<Integer, double[]> slanted) {
    int[] dofOf = IntStream.range(0, free.length).filter(dof -> free[dof] >= 0).toArray();
    SparseMatrix rows =
        SparseMatrix.ofRows(
            size,
            free.length,
            () ->
                (unknown, row) -> {
                  int dof = dofOf[unknown];
                  double[] direction = slanted.get(dof);
                  int[] tied = ties.get(dof);
                  if (tied != null) {
                    Arrays.stream(tied)
                        .forEach(other -> row.add(other, 1 / Math.sqrt(tied.length)));
                  } else if (direction == null) {
                    row.add(dof, 1);
                  } else {
                    for (int c = 0; c < direction.length; c++) {
                      row.add(dof - dof % direction.length + c, direction[c]);
                    }
                  }
                });
    return new Basis(rows.transpose(), rows, IntStream.range(0, free.length).toArray());
  }
}
