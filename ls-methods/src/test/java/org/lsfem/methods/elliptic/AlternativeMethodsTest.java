package org.lsfem.methods.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lsfem.methods.elliptic.Cases.LSFEM;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.InputException;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.quadrature.Quadrature;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;

/** Orders, units, solvers and refusals of the methods beyond the classical functionals. */
class AlternativeMethodsTest {
  private static final Map<String, Object> ROBIN = Map.of("type", "robin", "beta", "2+x");

  /** The problem with a method's name and then any number of key=value, between spaces. */
  static Problem by(Problem problem, String choices) {
    String[] words = choices.split(" ", -1);
    Problem chosen = problem.with("method.name", words[0]);
    for (int k = 1; k < words.length; k++) {
      String[] pair = words[k].split("=", 2);
      chosen = chosen.with(pair[0], pair[1]);
    }
    return chosen;
  }

  /**
   * FOSLL* of degree 2 gets a scalar diffusion: with a matrix its adjoint is singular in corners.
   */
  @ParameterizedTest
  @CsvSource({
    "fosll-star, 2, 1, l2, 1",
    "fosll-star, 3, 1, l2, 1",
    "fosll-star spaces.u=lagrange:2 equation.diffusion=2+x*y, 2, 1, l2, 2",
    "fosls-discrete, 2, 1, h1, 1",
    "fosls-discrete spaces.u=lagrange:2, 2, 0, h1, 2",
    "collocation method.degree=1, 2, 1, h1, 1",
    "collocation method.degree=1, 3, 1, h1, 1",
    "collocation spaces.u=lagrange:2 method.degree=2, 2, 1, h1, 2",
    "discontinuous spaces.u=discontinuous:1, 2, 1, h1, 1",
    "discontinuous spaces.u=discontinuous:2, 2, 0, h1, 2",
    "discontinuous spaces.u=discontinuous:1, 3, 0, h1, 1",
    "trefftz, 2, 0, h1, 2",
    "trefftz method.smooth=true, 2, 0, h1, 3",
    "trefftz spaces.u=harmonic:2, 3, 0, h1, 1",
    "fosls method.boundary=weak, 2, 1, h1, 1",
    "fosls method.boundary=weak, 3, 1, h1, 1",
    "fosls method.boundary=weak spaces.u=lagrange:2, 2, 1, h1, 2",
    "fosls-curl method.boundary=weak, 2, 1, h1, 1",
    "stabilized method.boundary=weak, 2, 1, h1, 1",
    "stabilized-flux method.boundary=weak, 2, 1, h1, 1"
  })
  void hasItsOrderWithEveryCoefficientAndBoundary(
      String choices, int d, int refine, String norm, int order) {
    assertOrder(by(Cases.general(d).with("boundary.top", ROBIN), choices), refine, norm, order);
  }

  @ParameterizedTest
  @CsvSource({"fosll-star spaces.flux=lagrange:1, l2", "minus-one method.boundary=weak, h1"})
  void hasFirstOrderWithoutRobinParts(String choices, String norm) {
    assertOrder(by(Cases.general(2), choices), 2, norm, 1);
  }

  private static void assertOrder(Problem problem, int refine, String norm, int order) {
    Solution coarse = LSFEM.solve(problem.with("mesh.refine", refine));
    Solution fine = LSFEM.solve(problem.with("mesh.refine", refine + 1));
    double least = Math.pow(2, order - 0.15);
    assertThat(coarse.error("u", norm) / fine.error("u", norm)).isGreaterThan(least);
    assertThat(coarse.error("flux", "l2") / fine.error("flux", "l2")).isGreaterThan(least);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fosll-star", "fosll-star spaces.flux=lagrange:1 boundary.top.beta=0", "fosls-discrete",
            "collocation",
        "discontinuous", "discontinuous spaces.u=discontinuous:1", "trefftz",
            "trefftz method.smooth=true",
        "fosls method.boundary=weak"
      })
  void unitsDoNotMatter(String choices) {
    Solution plain = LSFEM.solve(by(inUnits(1, 1), choices));
    Solution tiny = LSFEM.solve(by(inUnits(1e-3, 1e-9), choices));
    assertThat(1e3 * tiny.error("u", "l2"))
        .isCloseTo(plain.error("u", "l2"), withinPercentage(1e-3));
    assertThat(1e9 * tiny.functional().orElseThrow())
        .isCloseTo(plain.functional().orElseThrow(), withinPercentage(1e-3));
  }

  private static Problem inUnits(double length, double diffusion) {
    return Cases.square(4)
        .with("mesh.upper", new double[] {length, length})
        .with("constants", Map.of("l", length, "k", diffusion))
        .with("equation.diffusion", "k*if(x < l/2, 1, 3)")
        .with("equation.reaction", "k/l^2")
        .with("exact.u", "cos(2*y/l) + (x/l - 0.5)^2")
        .with("boundary.default.type", "dirichlet")
        .with("boundary.left.type", "neumann")
        .with("boundary.top", Map.of("type", "robin", "beta", "2*k/l"))
        .with("solver.tolerance", 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fosll-star",
        "fosll-star spaces.flux=lagrange:1",
        "fosls-discrete",
        "discontinuous spaces.u=discontinuous:1",
        "discontinuous spaces.u=discontinuous:1 solver.name=direct",
        "trefftz",
        "fosls method.boundary=weak"
      })
  void solvesThePureNeumannProblem(String choices) {
    Problem problem =
        Cases.square(4).with("exact.u", "5+exp(x)*y^2").with("boundary.default.type", "neumann");
    assertOrder(by(problem, choices), 1, "l2", 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fosll-star",
        "fosls-discrete",
        "discontinuous",
        "discontinuous spaces.u=discontinuous:1",
        "fosls method.boundary=weak"
      })
  void iterationsDoNotGrowWithTheMesh(String choices) {
    Problem problem =
        by(inUnits(1, 1).with("solver.tolerance", 1e-8).with("solver.coarsest", 20), choices);
    int coarse = LSFEM.solve(problem.with("mesh.refine", 1)).convergence().iterations();
    assertThat(LSFEM.solve(problem.with("mesh.refine", 3)).convergence().iterations())
        .isLessThanOrEqualTo(coarse + 6);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void collocationAtQuadraturePointsIsFosls(int d) {
    Quadrature rule = Quadrature.simplex(d, 3);
    List<double[]> points =
        Arrays.stream(rule.points())
            .map(p -> Doubles.concat(new double[] {1 - Arrays.stream(p).sum()}, p))
            .toList();
    Problem problem = Cases.general(d).with("solver.name", "direct");
    Solution fosls = LSFEM.solve(problem.with("method.quadrature", 3));
    Problem collocation = problem.with("method.name", "collocation").with("method.points", points);
    Solution same = LSFEM.solve(collocation.with("method.weights", rule.weights()));
    assertThat(same.state().freeValues()).containsExactly(fosls.state().freeValues(), within(1e-8));
    assertThat(same.functional().orElseThrow())
        .isCloseTo(fosls.functional().orElseThrow(), withinPercentage(1e-5));
    double[] skewed = IntStream.range(0, points.size()).mapToDouble(p -> p + 1).toArray();
    assertThat(LSFEM.solve(collocation.with("method.weights", skewed)).state().freeValues()[0])
        .isNotCloseTo(fosls.state().freeValues()[0], within(1e-6));
  }

  @Test
  void theDiscreteFoslsHasGalerkinsSolution() {
    Problem problem = Cases.general(2).with("boundary.top", ROBIN).with("method.quadrature", 6);
    assertThat(LSFEM.solve(by(problem, "fosls-discrete")).error("u", "l2"))
        .isCloseTo(LSFEM.solve(by(problem, "galerkin")).error("u", "l2"), withinPercentage(1e-4));
  }

  @Test
  void aWeakBoundaryLeavesEveryUnknownFreeAndIsConsistent() {
    Solution solution =
        LSFEM.solve(
            by(
                Cases.general(2),
                "fosls method.boundary=weak spaces.u=lagrange:2 spaces.flux=bdm:2 exact.u=1+x*y-y^2"));
    assertThat(solution.state().freeValues()).hasSize(solution.unknownCount());
    assertThat(solution.terms()).containsKey("boundary");
    assertThat(solution.error("u", "h1")).isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 9, x^4-6*x^2*y^2+y^4+x", "3, 3, 16, x*y*z+x^3-3*x*z^2", "2, 3, 7, x^3+y^2"})
  void trefftzHoldsItsPolynomialsWithFewUnknowns(int d, int k, int perCell, String exact) {
    Solution solution =
        LSFEM.solve(
            by(
                Problem.create()
                    .on(Meshes.scrambled(d == 2 ? Meshes.square(3) : Meshes.cube(2), 0.2, 5)),
                "trefftz spaces.u=harmonic:" + k + " exact.u=" + exact));
    assertThat(solution.unknownCount()).isEqualTo(perCell * solution.mesh().cellCount());
    assertThat(solution.error("u", "h1")).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "galerkin method.boundary=weak | such as fosls",
        "mixed method.boundary=weak boundary.top.type=neumann | such as fosls",
        "fosll-star method.boundary=weak | such as fosls",
        "fosls-discrete method.boundary=weak | such as fosls",
        "fosls-discrete mesh.shape=cube | minus-one",
        "fosls-discrete boundary.top.type=oblique boundary.top.alpha=1 | use the method fosls",
        "fosll-star boundary.top.type=oblique boundary.top.alpha=1 | use the method fosls",
        "fosll-star spaces.flux=lagrange:1 mesh.shape=cube | raviart-thomas:0",
        "fosll-star spaces.flux=lagrange:1 mesh.shape=l-shape | re-entrant corner",
        "fosll-star spaces.flux=lagrange:1 boundary.top.type=robin boundary.top.beta=1 | raviart-thomas:0",
        "fosll-star spaces.u=discontinuous:1 | the method discontinuous",
        "collocation spaces.u=lagrange:2 method.degree=1 | use more points",
        "discontinuous spaces.u=discontinuous:0 | the method mixed",
        "discontinuous spaces.flux=discontinuous:0 | stabilized-flux",
        "discontinuous spaces.u=harmonic:2 | the method trefftz",
        "fosls spaces.u=harmonic:2 | the method trefftz",
        "discontinuous method.jumps.steel.u=1 | group of cells",
        "discontinuous method.jumps.a.inside=x<2 | no facet",
        "discontinuous method.jumps.a.inside=x<0.5 method.jumps.b.inside=x>0.5 | overlap",
        "trefftz spaces.u=lagrange:2 | harmonic:3",
        "trefftz method.smooth=true mesh.shape=l-shape | re-entrant corner"
      })
  void refusesWhatItCannotDoAndNamesACure(String choices, String cure) {
    Problem problem = by(Cases.square(2).with("boundary.default.type", "dirichlet"), choices);
    assertThatThrownBy(() -> LSFEM.solve(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void refusesPointsThatDoNotDetermineTheResiduals() {
    Problem problem = by(Cases.square(2), "collocation spaces.u=lagrange:2");
    Map.of(
            List.of(List.of(1, 0, 0), List.of(0.5, 0.5, 0), List.of(0, 1, 0)), "use more points",
            List.of(List.of(0.5, 0.5)), "3 barycentric coordinates",
            List.of(List.of(1.5, -0.5, 0)), "none negative")
        .forEach(
            (points, message) ->
                assertThatThrownBy(() -> LSFEM.solve(problem.with("method.points", points)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }
}
