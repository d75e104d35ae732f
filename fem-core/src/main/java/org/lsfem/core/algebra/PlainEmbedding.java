package org.lsfem.core.algebra;

/** An embedding with any weights. */
final class PlainEmbedding extends Embedding {
  private final SparseMatrix matrix;
  private final SparseMatrix transposed;

  PlainEmbedding(SparseMatrix matrix) {
    this.matrix = matrix;
    this.transposed = matrix.transpose();
  }

  @Override
  public int size() {
    return matrix.columns();
  }

  @Override
  public void prolong(double[] x, double[] y, int from, int to) {
    matrix.multiply(1, x, 0, true, y, 0, from, to);
  }

  @Override
  public void restrict(double[] x, double[] y) {
    transposed.apply(x, y);
  }

  @Override
  public int start(int column) {
    return transposed.starts()[column];
  }

  @Override
  public int row(int entry) {
    return transposed.indices()[entry];
  }

  @Override
  public double weight(int entry) {
    return transposed.values()[entry];
  }

  @Override
  void multiply(Row left, RowProduct product, Row result) {
    product.multiply(left, matrix, result);
  }
}
