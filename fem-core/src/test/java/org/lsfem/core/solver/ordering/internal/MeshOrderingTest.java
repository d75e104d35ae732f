package org.lsfem.core.solver.ordering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Entities;
import org.lsfem.core.mesh.Group;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.mesh.Supports;
import org.lsfem.core.solver.Factorization;
import org.lsfem.core.solver.Symmetry;

class MeshOrderingTest {
  /** One unknown on each entity of each dimension, but for the first vertex. */
  private static Supports supports(Mesh mesh) {
    List<Supports.Field> fields = new ArrayList<>();
    for (int m = 0, start = 0; m <= mesh.dimension(); m++) {
      Entities entities = mesh.entities(m);
      int fixed = m == 0 ? 1 : 0;
      int[] free = IntStream.range(-fixed, entities.count() - fixed).toArray();
      fields.add(new Supports.Field(start, entities.ofCells(), free));
      start += entities.count() - fixed;
    }
    return new Supports(mesh, fields);
  }

  /** The cells by the unknowns. */
  private static SparseMatrix incidence(Supports supports) {
    int cells = supports.mesh().cellCount();
    Supports.Field last = supports.fields().get(supports.fields().size() - 1);
    return SparseMatrix.ofRows(
        cells,
        last.start() + cells,
        () -> (cell, row) -> Arrays.stream(supports.unknownsOn(cell)).forEach(i -> row.add(i, 1)));
  }

  private static SparseMatrix matrix(Supports supports) {
    SparseMatrix cells = incidence(supports);
    int n = cells.columns();
    return cells
        .transpose()
        .times(cells)
        .plus(1, SparseMatrix.ofRows(n, n, () -> (i, row) -> row.add(i, 1)));
  }

  private static Stream<Mesh> meshes() {
    Mesh square = Meshes.square(30);
    return Stream.of(
        Meshes.scrambled(Meshes.lShape(20), 0.2, 1),
        Meshes.scrambled(Meshes.cube(7), 0.2, 2),
        square.periodic(side(square, "left"), side(square, "right")));
  }

  private static Group side(Mesh mesh, String name) {
    return mesh.groups().stream()
        .filter(group -> group.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void itCostsLittleMoreThanTheOrderingOfTheMatrix(Mesh mesh) {
    Supports supports = supports(mesh);
    SparseMatrix a = matrix(supports);
    assertThat(MeshOrdering.of(a, supports)).isPresent();
    assertThat(new AssemblyTree(a, supports).operations())
        .isLessThan(1.2 * new AssemblyTree(a, null).operations());
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void theFactorsAreRightWhateverTheSupportsSay(Mesh mesh) {
    SparseMatrix a = matrix(supports(mesh));
    double[] x = new Random(3).doubles(a.rows()).toArray();
    for (Mesh claimed : List.of(mesh, Meshes.square(3))) {
      for (Symmetry symmetry : Symmetry.values()) {
        assertThat(Factorization.of(a, symmetry, supports(claimed)).apply(a.apply(x)))
            .containsExactly(x, within(1e-10));
      }
    }
  }

  @Test
  void couplingsAcrossCellsAreLeftToTheOrderingOfTheMatrix() {
    Supports supports = supports(Meshes.square(12));
    SparseMatrix a = matrix(supports);
    assertThat(MeshOrdering.of(a.times(a), supports)).isEmpty();
    assertThat(new AssemblyTree(a.times(a), supports).order)
        .isEqualTo(new AssemblyTree(a.times(a), null).order);
  }

  @Test
  void independentFieldsAreFactorizedApart() {
    Supports one = supports(Meshes.square(12));
    SparseMatrix a = matrix(one);
    int n = a.rows();
    SparseMatrix twice =
        SparseMatrix.ofRows(
            2 * n,
            2 * n,
            () ->
                (i, row) ->
                    Arrays.stream(a.indices(), a.starts()[i % n], a.starts()[i % n + 1])
                        .forEach(j -> row.add(i / n * n + j, 1)));
    List<Supports.Field> fields = new ArrayList<>(one.fields());
    one.fields()
        .forEach(
            field -> fields.add(new Supports.Field(n + field.start(), field.dofs(), field.free())));
    assertThat(new AssemblyTree(twice, new Supports(one.mesh(), fields)).operations())
        .isLessThan(3 * new AssemblyTree(a, one).operations());
  }
}
