package org.lsfem.experiments.report;

import java.util.Map;
import java.util.Optional;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.solver.Convergence;
import org.lsfem.methods.Solution;

/**
 * Fields on a mesh, to be drawn and stored. Its parts are asked for only when files are written.
 */
public interface Snapshot {
  /** The mesh on which the fields and the indicator are given. */
  Mesh mesh();

  /** Known fields on the mesh, by name. */
  default Map<String, Tensor> fields() {
    return Map.of();
  }

  /** Whether neighbouring cells agree on the values of a field. */
  default boolean isContinuous(String field) {
    return false;
  }

  /** The error indicator of each cell. */
  default Optional<double[]> indicator() {
    return Optional.empty();
  }

  /** How the solve that gave the fields went. */
  default Optional<Convergence> convergence() {
    return Optional.empty();
  }

  /** A solution's fields, indicator and solver history. */
  static Snapshot of(Solution solution) {
    return new Snapshot() {
      @Override
      public Mesh mesh() {
        return solution.mesh();
      }

      @Override
      public Map<String, Tensor> fields() {
        return solution.fields();
      }

      @Override
      public boolean isContinuous(String field) {
        return solution.isContinuous(field);
      }

      @Override
      public Optional<double[]> indicator() {
        return solution.indicator();
      }

      @Override
      public Optional<Convergence> convergence() {
        return Optional.of(solution.convergence());
      }
    };
  }

  /** A mesh alone. */
  static Snapshot of(Mesh mesh) {
    return () -> mesh;
  }
}
