package org.lsfem.precond.internal;

import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.precond.Smoother;

/**
 * The correction of Hiptmair's (1997) cycle for H(div): a sweep on the potentials, whose curls a
 * point smoother on the facets cannot see, the coarse level, and the reverse sweep. The two spaces
 * exchange residuals through Cᵀ A P, so neither needs a product with the fine matrix.
 */
final class Hiptmair implements Cycle.Correction {
  private final Channel potentials;
  private final Smoother.Sweep sweep;
  private final Channel coarse;
  private final SparseMatrix coupling;
  private final LinearOperator inverse;
  private final double[] work;

  Hiptmair(
      Channel potentials,
      Smoother.Sweep sweep,
      SparseMatrix coupling,
      Channel coarse,
      LinearOperator inverse) {
    this.potentials = potentials;
    this.sweep = sweep;
    this.coupling = coupling;
    this.coarse = coarse;
    this.inverse = inverse;
    work = new double[coupling.rows()];
  }

  @Override
  public void add(double[] residual, double[] x) {
    potentials.restrict(residual);
    coarse.restrict(residual);
    sweep.down(potentials.load, potentials.change, work);
    coupling.addTransposedProduct(-1, potentials.change, 0, coarse.load, 0);
    inverse.apply(coarse.load, coarse.change);
    coupling.addProduct(-1, coarse.change, potentials.load);
    sweep.up(potentials.load, potentials.change, work);
    Channel.prolong(x, potentials, coarse);
  }
}
