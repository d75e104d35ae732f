package org.lsfem.spaces;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.mesh.Mesh;

/** Turns forms into matrices, vectors and numbers. Every method goes through here. */
public final class Assembler {
  private static final double[] ONES =
      java.util.stream.DoubleStream.generate(() -> 1).limit(Evaluator.LANES).toArray();

  private Assembler() {}

  /** The matrix of the part of a form that is linear in both {@code test} and {@code trial}. */
  public static SparseMatrix matrix(
      Form form, Field test, Subspace testSpace, Field trial, Subspace trialSpace) {
    Map<Measure, Kernel> kernels = kernels(form, List.of(test, trial));
    if (kernels.isEmpty()) {
      return SparseMatrix.zero(testSpace.size(), trialSpace.size());
    }
    SparseMatrix matrix =
        Sparsity.pattern(
            testSpace,
            trialSpace,
            kernels.keySet().stream().map(measure -> measure.domain).distinct().toList());
    kernels.forEach(
        (measure, kernel) ->
            kernel.run(
                true,
                () -> new MatrixScatter(matrix, testSpace, trialSpace, measure.domain.sides())));
    return Subspace.compress(Pruning.prune(matrix), testSpace, trialSpace);
  }

  /**
   * The vector of the part of a form that is linear in {@code test}; other fields must be known.
   */
  public static double[] vector(Form form, Field test, Subspace testSpace) {
    double[] vector = new double[testSpace.slots()];
    int[] dofs = test.space().dofs();
    int[] slotOf = testSpace.slotOfDof();
    int n = test.space().perCell();
    kernels(form, List.of(test))
        .values()
        .forEach(
            kernel ->
                kernel.run(
                    true,
                    () ->
                        (batch, local, used) -> {
                          for (int entry : used) {
                            int[] cells = batch.cells[entry / n];
                            double[] values = local[entry];
                            int i = entry % n;
                            for (int lane = 0; lane < batch.count; lane++) {
                              int slot = slotOf[dofs[cells[lane] * n + i]];
                              if (slot >= 0) {
                                vector[slot] += values[lane];
                              }
                            }
                          }
                        }));
    return testSpace.compress(vector);
  }

  /** The value of a form in known fields alone. */
  public static double value(Form form) {
    double total = 0;
    for (Map.Entry<Measure, Kernel> integral : kernels(form, List.of()).entrySet()) {
      double[] parts = new double[integral.getKey().domain.chunks()];
      integral
          .getValue()
          .run(
              false,
              () ->
                  (batch, local, used) ->
                      parts[batch.chunk] += Vectors.dot(local[0], ONES, 0, batch.count));
      total += Arrays.stream(parts).sum();
    }
    return total;
  }

  /** The value of a form on each cell. A facet between two cells gives half to each. */
  public static double[] cellValues(Form form, Mesh mesh) {
    double[] values = new double[mesh.cellCount()];
    kernels(form, List.of())
        .forEach(
            (measure, kernel) ->
                kernel.run(
                    measure.dimension() < mesh.dimension(),
                    () ->
                        (batch, local, used) -> {
                          int sides = measure.domain.sides();
                          for (int side = 0; side < sides; side++) {
                            for (int lane = 0; lane < batch.count; lane++) {
                              values[batch.cells[side][lane]] += local[0][lane] / sides;
                            }
                          }
                        }));
    return values;
  }

  private static Map<Measure, Kernel> kernels(Form form, List<Field> arguments) {
    Map<Measure, Kernel> kernels = new LinkedHashMap<>();
    form.integrals.forEach(
        (measure, integrand) -> kernels.put(measure, new Kernel(measure, integrand, arguments)));
    kernels.values().removeIf(Kernel::isZero);
    return kernels;
  }
}
