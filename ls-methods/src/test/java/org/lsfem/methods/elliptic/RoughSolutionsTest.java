package org.lsfem.methods.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lsfem.methods.elliptic.AlternativeMethodsTest.by;
import static org.lsfem.methods.elliptic.Cases.LSFEM;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.MeshBuilder;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;

/** Corners, jumps of the diffusion and jumps of the solution. */
class RoughSolutionsTest {
  private static final Problem CORNER =
      Problem.create()
          .with("mesh.shape", "l-shape")
          .with("mesh.cells", 2)
          .with("equation.source", 0)
          .with("exact.u", "(x^2+y^2)^(1/3)*sin(2/3*(atan2(-x-y, y-x)+3*pi/4))");

  /** The tangential flux jumps. */
  private static final Problem LAYERS =
      Cases.square(4)
          .with("equation.diffusion", "if(x < 0.5, 1, 10)")
          .with("exact.u", "if(x < 0.5, 10, 1)*(x-0.5) + sin(pi*y)");

  @ParameterizedTest
  @CsvSource({"fosll-star, 0.6, 0.7", "trefftz, 0.6, 0.7", "fosls-curl, -1, 0.2"})
  void aReentrantCornerAllowsOrderTwoThirds(String choices, double least, double most) {
    assertThat(Cases.order(by(CORNER, choices), 2, "flux", "l2")).isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({
    "fosll-star, 0.9, 1.1",
    "fosll-star spaces.flux=lagrange:1, 0.9, 1.1",
    "discontinuous, 0.9, 1.1",
    "discontinuous spaces.flux=lagrange:1, 0.9, 2.1",
    "fosls-curl, -1, 0.3"
  })
  void aJumpInTheDiffusionAllowsOrderOne(String choices, double least, double most) {
    assertThat(Cases.order(by(LAYERS, choices), 2, "flux", "l2")).isBetween(least, most);
  }

  @Test
  void gradingRestoresOrderOne() {
    Problem uniform = by(CORNER, "stabilized method.power=0");
    assertThat(Cases.order(uniform, 3, "u", "h1")).isBetween(0.6, 0.75);
    assertThat(Cases.order(uniform.with("mesh.grade_toward", List.of(0, 0)), 3, "u", "h1"))
        .isBetween(0.92, 1.15);
  }

  @Test
  void theIndicatorOfFosllStarFollowsTheErrorAndFindsTheCorner() {
    Mesh mesh = Meshes.lShape(2);
    List<Solution> steps = new ArrayList<>();
    while (steps.isEmpty() || steps.get(steps.size() - 1).unknownCount() < 2500) {
      Solution solution = LSFEM.solve(by(CORNER.on(mesh), "fosll-star"));
      steps.add(solution);
      assertThat(Math.sqrt(solution.functional().orElseThrow()) / solution.error("flux", "l2"))
          .isBetween(2.0, 6.0);
      double[] shares = solution.indicator().orElseThrow();
      double mean = solution.functional().orElseThrow() / shares.length;
      mesh =
          mesh.bisected(
              IntStream.range(0, shares.length).filter(cell -> shares[cell] > mean).toArray());
    }
    Solution early = steps.get(steps.size() / 2);
    Solution last = steps.get(steps.size() - 1);
    double slope =
        Math.log(last.error("flux", "l2") / early.error("flux", "l2"))
            / Math.log((double) last.unknownCount() / early.unknownCount());
    assertThat(slope).isLessThan(-0.45);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discontinuous", "discontinuous spaces.flux=lagrange:1",
            "discontinuous spaces.u=discontinuous:1",
        "discontinuous spaces.flux=discontinuous:1", "discontinuous method.boundary=weak",
            "trefftz spaces.u=harmonic:2"
      })
  void prescribedJumpsHoldExactly(String choices) {
    for (Mesh box : List.of(Meshes.square(4), Meshes.cube(2))) {
      Problem problem =
          by(Problem.create().on(withSteel(box)), choices)
              .with("region.steel.diffusion", 5)
              .with("exact.u", "if(x < 0.5, 2*x + 3*y, 1 - x + y)")
              .with("solver.tolerance", 1e-12);
      Problem given = problem.with("method.jumps.steel", Map.of("u", "0.5 + 2*y", "flux", -11));
      assertThat(error(given)).isLessThan(1e-6);
      assertThat(error(problem.with("method.jumps.right.inside", "x > 0.5"))).isLessThan(1e-6);
      assertThat(error(problem)).isGreaterThan(0.1);
    }
  }

  private static double error(Problem problem) {
    return LSFEM.solve(problem).error("u", "h1");
  }

  /** A scrambled box whose cells left of x = 1/2 are a group. */
  private static Mesh withSteel(Mesh box) {
    int d = box.dimension();
    int[] left =
        IntStream.range(0, box.cellCount())
            .filter(
                cell ->
                    IntStream.rangeClosed(0, d)
                        .allMatch(
                            v -> box.coordinates()[d * box.cells()[(d + 1) * cell + v]] <= 0.5))
            .toArray();
    return Meshes.scrambled(
        new MeshBuilder(d, box.coordinates(), box.cells()).cellGroup("steel", 1, left).build(),
        0.2,
        7);
  }
}
