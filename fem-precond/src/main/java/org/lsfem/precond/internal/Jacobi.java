package org.lsfem.precond.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.plugin.Settings;
import org.lsfem.precond.Preconditioner;
import org.lsfem.spaces.Subspace;

@AutoService(Preconditioner.class)
public final class Jacobi implements Preconditioner {
  @Override
  public String name() {
    return "jacobi";
  }

  @Override
  public String summary() {
    return "the inverse of the diagonal: enough for mass matrices of low degree";
  }

  @Override
  public LinearOperator build(SparseMatrix matrix, Subspace space, Settings options) {
    double[] factors = matrix.diagonal();
    Arrays.setAll(factors, i -> factors[i] > 0 ? 1 / factors[i] : 1);
    return Diagonals.of(factors);
  }
}
