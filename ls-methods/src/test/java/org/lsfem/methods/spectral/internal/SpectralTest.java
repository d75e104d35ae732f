package org.lsfem.methods.spectral.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.InputException;
import org.lsfem.core.algebra.Vectors;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.MeshBuilder;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.methods.Discretization;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;
import org.lsfem.methods.functional.AssembledSystem;
import org.lsfem.methods.functional.DiscreteProblem;

class SpectralTest {
  private static final Lsfem LSFEM = Lsfem.create();
  private static final Problem SPECTRAL =
      Problem.create().on(Meshes.square(1)).with("method.name", "spectral");
  private static final Problem WAVE = SPECTRAL.with("exact.u", "exp(x)*sin(5*x*y+2*y)");

  private static Problem mixed(Problem problem) {
    return problem
        .with("boundary.right.type", "robin")
        .with("boundary.right.beta", "2+y")
        .with("boundary.top.type", "neumann")
        .with("boundary.default.type", "dirichlet");
  }

  private static Solution solve(Problem problem, String space) {
    return LSFEM.solve(problem.with("spaces.u", space));
  }

  private static void assertRefused(Problem problem, String advice) {
    assertThatThrownBy(() -> LSFEM.solve(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 256})
  void legendreRuleIsExactToDegreeTwoNMinusOne(int n) {
    double[] points = new Legendre().points(n);
    double[] weights = new Legendre().weights(n);
    for (int power : new int[] {0, 2 * n - 1}) {
      assertThat(
              IntStream.rangeClosed(0, n)
                  .mapToDouble(i -> weights[i] * Math.pow(points[i], power))
                  .sum())
          .isCloseTo(1.0 / (power + 1), within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"legendre:", "chebyshev:"})
  void errorFallsExponentially(String family) {
    Problem problem =
        mixed(WAVE)
            .with("equation.diffusion", List.of(List.of("2+x", 0.5), List.of(0.5, "1+x*y")))
            .with("equation.convection", List.of(1, "x"))
            .with("equation.reaction", 1);
    double[] errors =
        IntStream.of(8, 12, 16, 20)
            .mapToDouble(n -> solve(problem, family + n).error("u", "l2"))
            .toArray();
    for (int k = 1; k < errors.length; k++) {
      assertThat(errors[k]).isLessThan(errors[k - 1] / 200);
    }
    assertThat(errors[3]).isLessThan(1e-12);
  }

  @Test
  void reproducesAPolynomialOnAnyMeshOfABox() {
    Mesh box =
        Meshes.scrambled(Meshes.box(3, new double[] {-1, 0, 2}, new double[] {1, 1, 2.5}), 0.2, 3);
    Solution solution =
        solve(mixed(SPECTRAL.on(box)).with("exact.u", "x^3*y^2*z + z^4"), "chebyshev:4");
    assertThat(solution.unknownCount()).isEqualTo(4 * 125);
    assertThat(solution.error("u", "h1")).isLessThan(1e-10);
    assertThat(solution.at(0.3, 0.6, 2.2).get("flux")[0])
        .isCloseTo(-3 * 0.09 * 0.36 * 2.2, within(1e-11));
    assertThat(solution.boundaryFlux().get("right")).isCloseTo(-1.125, within(1e-11));
  }

  @Test
  void figuresAreThoseOfThePolynomial() {
    Solution solution =
        solve(SPECTRAL.with("equation.source", "2*pi^2*sin(pi*x)*sin(pi*y)"), "legendre:18");
    assertThat(solution.norms().get("u").get("l2")).isCloseTo(0.5, within(1e-13));
    assertThat(solution.boundaryFlux().get("default")).isCloseTo(8, within(1e-12));
    assertThat(solution.at(0.25, 0.25).get("u")[0]).isCloseTo(0.5, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"legendre:6", "chebyshev:6"})
  void theOperatorIsTheHessianOfTheTerms(String space) {
    Discretization discretization =
        LSFEM.discretize(
            mixed(WAVE).with("equation.convection", List.of(1, 2)).with("spaces.u", space));
    DiscreteProblem discrete = discretization.discreteProblem();
    AssembledSystem system = discretization.assemble();
    double[] x = new Random(1).doubles(system.rightHandSide().length).toArray();
    DoubleUnaryOperator functional =
        t ->
            discrete.terms().stream()
                .mapToDouble(term -> term.value(discrete.lifting().plus(t, x)))
                .sum();
    assertThat(functional.applyAsDouble(1) - functional.applyAsDouble(0))
        .isCloseTo(
            Vectors.dot(x, system.operator().apply(x)) - 2 * Vectors.dot(x, system.rightHandSide()),
            withinPercentage(1e-9));
  }

  @Test
  void iterationsBarelyGrow() {
    int few = solve(WAVE, "legendre:16").convergence().iterations();
    assertThat(solve(WAVE, "legendre:64").convergence().iterations())
        .isLessThan(few + 10)
        .isLessThan(40);
  }

  @Test
  void aPureNeumannProblemHasMeanZero() {
    Solution solution = solve(WAVE.with("boundary.default.type", "neumann"), "legendre:22");
    assertThat(solution.error("u", "l2")).isLessThan(1e-12);
  }

  @Test
  void eitherFieldNamesTheSpace() {
    assertThat(LSFEM.solve(WAVE.with("spaces.flux", "chebyshev:5")).unknownCount())
        .isEqualTo(3 * 36);
    assertRefused(
        WAVE.with("spaces.u", "legendre:4").with("spaces.flux", "legendre:5"), "share one space");
  }

  @Test
  void refusalsNameWhatWouldWork() {
    assertRefused(WAVE.on(Meshes.lShape(1)), "the method fosls");
    assertRefused(WAVE.with("spaces.u", "lagrange:1"), "legendre:16");
    assertRefused(
        WAVE.with("method.name", "fosls").with("spaces.u", "legendre:4"), "the method spectral");
    assertRefused(
        WAVE.with("boundary.default.type", "oblique").with("boundary.default.alpha", 1),
        "stabilized");
    assertRefused(WAVE.with("method.boundary", "Weak"), "fosls-curl");
    assertRefused(WAVE.with("solver.name", "direct"), "cg");
  }

  @Test
  void refusesAGroupThatItsGridCannotFollow() {
    Mesh halves =
        new MeshBuilder(
                2,
                new double[] {0, 0, 0.5, 0, 1, 0, 0, 1, 1, 1},
                new int[] {0, 1, 3, 1, 3, 4, 1, 2, 4})
            .facetGroup("inlet", 1, new int[] {0, 1})
            .cellGroup("steel", 2, new int[] {0})
            .build();
    assertThat(LSFEM.solve(WAVE.on(halves)).error("u", "l2")).isLessThan(1e-10);
    assertRefused(WAVE.on(halves).with("boundary.inlet.type", "neumann"), "whole sides");
    assertRefused(WAVE.on(halves).with("region.steel.diffusion", 2), "only part");
  }
}
