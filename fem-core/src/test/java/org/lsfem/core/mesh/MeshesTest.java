package org.lsfem.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lsfem.core.mesh.MeshChecks.assertValid;
import static org.lsfem.core.mesh.MeshChecks.eulerCharacteristic;
import static org.lsfem.core.mesh.MeshChecks.group;
import static org.lsfem.core.mesh.MeshChecks.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.InputException;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.core.plugin.Settings;

class MeshesTest {
  private static MeshShape shape(String name) {
    return Plugins.load().get(MeshShape.class, name);
  }

  @ParameterizedTest
  @CsvSource({
    "square, diagonal, 3, 2, 288, 169, 1, 3",
    "square, criss-cross, 2, 1, 64, 41, 1, 3",
    "l-shape, diagonal, 4, 0, 96, 65, 3, 3",
    "l-shape, criss-cross, 3, 1, 432, 241, 3, 2",
    "cube, diagonal, 3, 1, 1296, 343, 1, 2",
    "fichera, diagonal, 1, 2, 2688, 665, 7, 3"
  })
  void shapesAreNestedConformingBalls(
      String name,
      String pattern,
      int n,
      int refinements,
      int cells,
      int vertices,
      double measure,
      int levels) {
    Settings options = Settings.empty().with("cells", n).with("pattern", pattern);
    Mesh mesh = shape(name).build(options, refinements);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(shape(name).cellCount(options, refinements)).isEqualTo(cells);
    assertThat(mesh.vertexCount()).isEqualTo(vertices);
    assertThat(mesh.measure()).isCloseTo(measure, within(1e-13));
    List<Mesh> all = Stream.iterate(mesh, Objects::nonNull, m -> m.coarser().orElse(null)).toList();
    assertThat(all).hasSize(levels);
    for (Mesh level : all) {
      assertValid(level);
      assertThat(eulerCharacteristic(level)).isEqualTo(1);
      assertThat(level.pieces()).containsOnly(0);
      assertThat(
              level.groups().stream()
                  .flatMapToInt(g -> Arrays.stream(g.members()))
                  .sorted()
                  .toArray())
          .isEqualTo(level.boundary());
    }
  }

  @Test
  void sidesAreWhereTheirNamesSay() {
    List<String> names = List.of("LEFT", "right", "bottom", "top", "front", "back");
    for (Mesh mesh :
        List.of(
            Meshes.lShape(2),
            Meshes.fichera(2),
            Meshes.box(3, new double[] {1, -2}, new double[] {2, 5}))) {
      for (int face = 0; face < 2 * mesh.dimension(); face++) {
        double[] moments = moments(mesh, group(mesh, names.get(face)));
        assertThat(moments[face / 2] / moments[mesh.dimension()])
            .isCloseTo((face % 2 == 0 ? mesh.lower() : mesh.upper())[face / 2], within(1e-13));
      }
    }
    Mesh l = Meshes.lShape(2);
    assertThat(moments(l, group(l, "corner")))
        .containsExactly(new double[] {0.5, -0.5, 2}, within(1e-13));
    Mesh fichera = Meshes.fichera(2);
    assertThat(moments(fichera, group(fichera, "corner")))
        .containsExactly(new double[] {1, 1, 1, 3}, within(1e-13));
  }

  @Test
  void squaresAreNumberedFromTheTopAndCutUpward() {
    assertThat(Meshes.square(1).coordinates()).containsExactly(0, 1, 1, 1, 0, 0, 1, 0);
    assertThat(Meshes.square(1).cells()).containsExactly(0, 1, 2, 1, 2, 3);
    assertThat(Meshes.square(8).largestCellSize()).isEqualTo(0.125);
    assertThat(Meshes.cube(4).largestCellSize()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 130", "3, 1, 6", "3, 2, 6"})
  void entitiesAreNumberedLexicographically(int d, int k, int n) {
    Mesh mesh = Meshes.scrambled(d == 2 ? Meshes.square(n) : Meshes.cube(n), 0.2, 1);
    int[][] local = Simplex.entities(d, k);
    int[] ofCells = mesh.entities(k).ofCells();
    int[][] vertices = new int[ofCells.length][];
    Arrays.setAll(
        vertices,
        i ->
            Arrays.stream(local[i % local.length])
                .map(v -> mesh.cells()[i / local.length * (d + 1) + v])
                .toArray());
    TreeSet<int[]> distinct = new TreeSet<>(Arrays::compare);
    distinct.addAll(Arrays.asList(vertices));
    int[][] sorted = distinct.toArray(new int[0][]);
    assertThat(mesh.entities(k).count()).isEqualTo(sorted.length);
    assertThat(
            IntStream.range(0, ofCells.length)
                .filter(i -> !Arrays.equals(sorted[ofCells[i]], vertices[i])))
        .isEmpty();
  }

  @Test
  void facetsAreOppositeTheirVertices() {
    assertThat(Simplex.entities(2, 1)).isEqualTo(new int[][] {{1, 2}, {0, 2}, {0, 1}});
    assertThat(Simplex.entities(3, 2))
        .isEqualTo(new int[][] {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}});
    assertThat(Simplex.entities(3, 1))
        .isEqualTo(new int[][] {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}});
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void scramblingKeepsGroupsAndRefinementToo(int d) {
    Mesh mesh = MeshChecks.unstructured(d, 4);
    assertValid(mesh);
    assertValid(mesh.refined());
    assertThat(moments(mesh, group(mesh, "west"))[d]).isCloseTo(0.5, within(1e-13));
    assertThat(moments(mesh, group(mesh, "wall"))[d]).isCloseTo(2, within(1e-13));
    assertThat(mesh.largestCellSize()).isGreaterThan(0.255);
  }

  @Test
  void badOptionsAreRefusedWithTheirPlace() {
    Settings file = Settings.empty("a.toml");
    MeshShape square = shape("square");
    Map.of(
            "at least 1", file.with("cells", 0),
            "2 numbers", file.with("lower", List.of(0, 0, 0)),
            "exceed lower", file.with("upper", List.of(1, 0)),
            "criss-cross", file.with("pattern", "crisscross"),
            "too large", file.with("cells", 1_000_000),
            "double precision", file.with("lower", List.of(1 - 1e-15, 0)))
        .forEach(
            (words, options) ->
                assertThatThrownBy(() -> square.build(options, 0))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
    assertThatThrownBy(() -> square.build(file, 64)).hasMessageContainingAll("a.toml", "too large");
  }
}
