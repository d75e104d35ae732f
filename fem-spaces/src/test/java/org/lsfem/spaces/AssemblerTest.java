package org.lsfem.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Scope;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.quadrature.Quadrature;
import org.lsfem.spaces.element.Elements;

class AssemblerTest {
  private static Form form(Mesh mesh, Tensor u, Tensor v) {
    Tensor weight = Tensor.of(2).plus(Tensor.position(mesh.dimension()).get(0));
    Tensor normal = Geometry.normal(mesh.dimension());
    return Measure.cells(mesh)
        .integral(weight.times(u.grad().dot(v.grad())).plus(u.grad().get(0).times(v)))
        .plus(Measure.sides(mesh, mesh.boundary()).integral(u.times(v)))
        .plus(
            Measure.interior(mesh)
                .integral(
                    Geometry.jump(u.grad())
                        .dot(normal)
                        .times(Geometry.mean(v.grad()).dot(normal))));
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,3", "3,2"})
  void matrixVectorValueAndCellValuesAgree(int d, int k) {
    Mesh mesh = Samples.mesh(d);
    Subspace all = Subspace.of(Space.of(mesh, Elements.lagrange(d, k)));
    Field u = new Field("u", all.space());
    Field v = new Field("v", all.space());
    Field known = Samples.random(all.space());
    double[] product = Assembler.matrix(form(mesh, u, v), v, all, u, all).apply(known.values());
    assertThat(Assembler.vector(form(mesh, known, v), v, all))
        .containsExactly(product, within(1e-9));
    double value = Assembler.value(form(mesh, known, known));
    assertThat(Vectors.dot(product, known.values())).isCloseTo(value, withinPercentage(1e-9));
    assertThat(Arrays.stream(Assembler.cellValues(form(mesh, known, known), mesh)).sum())
        .isCloseTo(value, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theDivergenceTheoremHolds(int d) {
    Mesh mesh = Samples.mesh(d);
    Tensor v = Samples.polynomialVector(d, 3);
    assertThat(
            Assembler.value(
                Measure.sides(mesh, mesh.boundary()).integral(v.dot(Geometry.normal(d)))))
        .isCloseTo(Assembler.value(Measure.cells(mesh).integral(v.div())), within(1e-12));
  }

  @Test
  void aFacetSeesEachSideOfAJump() {
    Mesh mesh = Meshes.square(4);
    Tensor step = Geometry.jump(Tensor.scalar(2, Scope.of(2).parse("if(x < 0.5, 1, 4)")));
    assertThat(Assembler.value(Measure.interior(mesh).integral(step.times(step))))
        .isCloseTo(9, within(1e-12));
  }

  /** These have several bands of rows, whose lengths differ. */
  @ParameterizedTest
  @CsvSource({"2,1,110", "2,2,40", "3,1,18"})
  void largeMatricesAreSortedAndAgreeWithVectors(int d, int k, int cells) {
    Mesh mesh = Meshes.scrambled(d == 2 ? Meshes.square(cells) : Meshes.cube(cells), 0.2, 7);
    Subspace inner =
        Subspace.of(
            Space.of(mesh, Elements.lagrange(d, k)),
            List.of(Condition.value(mesh.boundary(), Tensor.of(0))));
    Field u = new Field("u", inner.space());
    Field v = new Field("v", inner.space());
    double[] x = new Random(1).doubles(inner.size()).toArray();
    SparseMatrix matrix = Assembler.matrix(form(mesh, u, v), v, inner, u, inner);
    for (int i = 0; i < matrix.rows(); i++) {
      int row = i;
      assertThat(
              IntStream.range(matrix.starts()[row] + 1, matrix.starts()[row + 1])
                  .allMatch(entry -> matrix.indices()[entry - 1] < matrix.indices()[entry]))
          .isTrue();
    }
    double[] difference =
        Assembler.vector(form(mesh, Field.of(inner.space(), inner.extend(x)), v), v, inner);
    double size = Vectors.norm(difference);
    matrix.addProduct(-1, x, difference);
    assertThat(Vectors.norm(difference)).isLessThan(1e-12 * size);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void summariesAgreeWithIntegralsAndSamples(int d) {
    Mesh mesh = Samples.mesh(d);
    Field u = Samples.random(Space.of(mesh, Elements.lagrange(d, 1)));
    Measure cells = Measure.cells(mesh).withDegree(4);
    List<Tensor> integrands =
        List.of(u.times(u), u.grad().dot(u.grad()), u.times(u), Tensor.of(-3));
    List<Expr> expressions = integrands.stream().map(Tensor::expr).toList();
    List<Sampling.Summary> found = Sampling.summarize(cells, expressions);
    double[][] samples = Sampling.at(cells, Quadrature.simplex(d, 4).points(), expressions);
    for (int k = 0; k < integrands.size(); k++) {
      assertThat(found.get(k).integral())
          .isCloseTo(Assembler.value(cells.integral(integrands.get(k))), withinPercentage(1e-10));
      assertThat(found.get(k).largest()).isEqualTo(Doubles.max(samples[k]));
    }
  }

  @Test
  void threadsDoNotChangeABit() {
    Mesh mesh = Meshes.square(96);
    Subspace all = Subspace.of(Space.of(mesh, Elements.lagrange(2, 1)));
    Field u = new Field("u", all.space());
    Field v = new Field("v", all.space());
    int before = Parallel.threads();
    try {
      List<double[]> results =
          Stream.of(1, 5)
              .map(
                  threads -> {
                    Parallel.setThreads(threads);
                    return Assembler.matrix(form(mesh, u, v), v, all, u, all).values();
                  })
              .toList();
      assertThat(Arrays.equals(results.get(0), results.get(1))).isTrue();
    } finally {
      Parallel.setThreads(before);
    }
  }
}
