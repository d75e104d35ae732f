package org.lsfem.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.MeshBuilder;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.spaces.element.Elements;

class SubspaceTest {
  private static Field anyMember(Subspace subspace) {
    double[] values = subspace.lifting();
    subspace.add(1, new Random(2).doubles(subspace.size()).toArray(), 0, values);
    return Field.of(subspace.space(), values);
  }

  /** The unit box sheared, so that no side is parallel to an axis. */
  private static Mesh slanted(int d) {
    Mesh box = d == 2 ? Meshes.square(3) : Meshes.cube(2);
    double[] x = box.coordinates();
    double[] moved =
        IntStream.range(0, x.length)
            .mapToDouble(k -> x[k] + (k % d == 0 ? 0.3 : -0.2) * x[k - k % d + (k + 1) % d])
            .toArray();
    return new MeshBuilder(d, moved, box.cells()).build();
  }

  @ParameterizedTest
  @CsvSource({"lagrange,2,2", "lagrange,3,2", "raviart-thomas,2,2", "bdm,3,2"})
  void everyMemberHasTheGivenNormalComponent(String family, int d, int k) {
    Mesh mesh = slanted(d);
    Condition condition =
        Condition.normal(mesh.boundary(), Samples.polynomialVector(d, k).dot(Geometry.normal(d)));
    Field v =
        anyMember(
            Subspace.of(Space.ofVectors(mesh, Samples.element(family, d, k)), List.of(condition)));
    Measure boundary = Measure.sides(mesh, mesh.boundary());
    assertThat(Samples.norm(boundary, condition.residual(v))).isLessThan(1e-11);
    assertThat(
            Samples.norm(
                boundary, v.minus(Samples.polynomialVector(d, k)).cross(Geometry.normal(d))))
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void everyMemberHasTheGivenTangentialPart(int d) {
    Mesh mesh = slanted(d);
    Tensor factor = Tensor.matrix(d, d, d, (i, j) -> Expr.of(i.equals(j) ? 2 : 0.3));
    Condition condition =
        Condition.tangential(mesh.boundary(), factor, Samples.polynomialVector(d, 2));
    Subspace subspace =
        Subspace.of(Space.ofVectors(mesh, Elements.lagrange(d, 2)), List.of(condition));
    assertThat(
            Samples.norm(
                Measure.sides(mesh, mesh.boundary()), condition.residual(anyMember(subspace))))
        .isLessThan(1e-11);
    assertThat(subspace.size())
        .isGreaterThan(
            Subspace.of(
                    subspace.space(), List.of(Condition.value(mesh.boundary(), Tensor.position(d))))
                .size());
  }

  @Test
  void theLaterValueHoldsAtSharedNodes() {
    Mesh mesh = Meshes.square(2);
    List<Condition> conditions =
        IntStream.range(0, 4)
            .mapToObj(k -> Condition.value(mesh.groups().get(k).members(), Tensor.of(k)))
            .toList();
    Field u = anyMember(Subspace.of(Space.of(mesh, Elements.lagrange(2, 1)), conditions));
    assertThat(Sampling.at(mesh, new double[] {0, 1}, u.entries()).orElseThrow())
        .containsExactly(new double[] {3}, within(1e-12));
  }
}
