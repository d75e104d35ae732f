package org.lsfem.methods.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lsfem.methods.elliptic.Cases.LSFEM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.MeshBuilder;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;

class EllipticMethodsTest {
  private static final List<String> METHODS =
      List.of("galerkin", "fosls", "minus-one", "stabilized", "stabilized-flux", "mixed");

  static Stream<Object[]> methodsAndDimensions() {
    return METHODS.stream()
        .flatMap(method -> Stream.of(new Object[] {method, 2}, new Object[] {method, 3}));
  }

  static List<String> methods() {
    return METHODS;
  }

  @ParameterizedTest
  @MethodSource("methodsAndDimensions")
  void isExactWhenTheSolutionLiesInTheSpaces(String method, int d) {
    Problem problem =
        Cases.general(d)
            .with("method.name", method)
            .with("exact.u", "1+x*y-y^2")
            .with("spaces.u", method.equals("mixed") ? "discontinuous:2" : "lagrange:2");
    if (List.of("fosls", "minus-one", "stabilized-flux").contains(method)) {
      problem = problem.with("spaces.flux", "bdm:2");
    }
    if (!method.equals("minus-one")) {
      problem = problem.with("boundary.top", Map.of("type", "robin", "beta", 2));
    }
    if (!method.equals("minus-one") && !method.equals("mixed")) {
      problem =
          problem.with(
              "boundary.right",
              Map.of("type", "oblique", "alpha", 0.5, "tangent", List.of(0, 1, 0).subList(0, d)));
    }
    Solution solution = LSFEM.solve(problem);
    assertThat(solution.error("u", "h1")).isLessThan(1e-6);
    assertThat(solution.error("flux", "l2")).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "2,3", "2,4", "2,5", "3,2", "3,3"})
  void galerkinHasOrderDegreePlusOne(int d, int k) {
    Problem problem =
        Cases.general(d)
            .with("method.name", "galerkin")
            .with("spaces.u", "lagrange:" + k)
            .with("solver.name", "direct");
    assertThat(Cases.order(problem, 0, "u", "l2")).isCloseTo(k + 1, within(0.35));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void unitsDoNotMatter(String method) {
    Problem plain =
        Cases.square(8)
            .with("method.name", method)
            .with("equation.reaction", -10)
            .with("solver.tolerance", 1e-11);
    Problem tiny =
        plain
            .with("mesh.upper", new double[] {1e-3, 1e-3})
            .with("equation.diffusion", 1e-9)
            .with("equation.reaction", -0.01)
            .with("exact.u", "1e6*x*(1e-3-x)*sin(1000*pi*y)");
    assertThat(1e3 * LSFEM.solve(tiny).error("u", "l2"))
        .isCloseTo(LSFEM.solve(plain).error("u", "l2"), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void solvesThePureNeumannProblem(String method) {
    Problem problem =
        Cases.square(4)
            .with("method.name", method)
            .with("exact.u", "5+exp(x)*y^2")
            .with("boundary.default.type", "neumann");
    assertThat(Cases.order(problem, 2, "u", "l2")).isGreaterThan(0.9);
    assertThat(Cases.order(problem.with("equation.convection", List.of(1, 2)), 2, "u", "l2"))
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({
    "minus-one,data,interpolated",
    "minus-one,data,projected",
    "stabilized,reduced,true",
    "stabilized-flux,reduced,true",
    "stabilized,power,0"
  })
  void variantsDifferButKeepTheOrder(String method, String key, String value) {
    Problem plain = Cases.general(2).with("method.name", method);
    Problem variant = plain.with("method." + key, value);
    assertThat(Cases.order(variant, 2, "u", "h1")).isGreaterThan(0.9);
    assertThat(
            Math.abs(
                LSFEM.solve(variant).error("u", "l2") / LSFEM.solve(plain).error("u", "l2") - 1))
        .isGreaterThan(1e-5);
  }

  @Test
  void infinitePowerIsGalerkin() {
    double galerkin =
        LSFEM.solve(Cases.general(2).with("method.name", "galerkin")).error("u", "l2");
    assertThat(
            LSFEM
                .solve(
                    Cases.general(2).with("method.name", "stabilized").with("method.power", "inf"))
                .error("u", "l2"))
        .isCloseTo(galerkin, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aDirichletLineInsideTheDomainHolds(String method) {
    Mesh box = Meshes.square(4);
    double[] x = box.coordinates();
    int[] line = IntStream.range(0, box.vertexCount()).filter(v -> x[2 * v] == 0.5).toArray();
    int[] facets = IntStream.range(0, 8).map(k -> line[(k + 1) / 2]).toArray();
    Mesh mesh = new MeshBuilder(2, x, box.cells()).facetGroup("wire", 1, facets).build().refined();
    Solution solution =
        LSFEM.solve(
            Problem.create()
                .on(mesh)
                .with("method.name", method)
                .with("exact.u", "abs(x-0.5)")
                .with("boundary.wire.value", 0)
                .with("boundary.default.type", "dirichlet")
                .with("solver.tolerance", 1e-12));
    assertThat(solution.error("flux", "l2")).isLessThan(1e-8);
    assertThat(solution.boundaryFlux().get("wire")).isCloseTo(2, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void regionsSetCoefficients(String method) {
    Mesh box = Meshes.square(4);
    int[] right =
        IntStream.range(0, box.cellCount())
            .filter(
                cell ->
                    IntStream.range(0, 3)
                        .allMatch(v -> box.coordinates()[2 * box.cells()[3 * cell + v]] >= 0.5))
            .toArray();
    Mesh mesh =
        new MeshBuilder(2, box.coordinates(), box.cells())
            .cellGroup("steel", 7, right)
            .build()
            .refined();
    Problem problem =
        Problem.create()
            .on(mesh)
            .with("method.name", method)
            .with("region.7.diffusion", List.of(List.of(50, 0), List.of(0, 3)))
            .with("exact.u", "if(x < 0.5, 50*(x-0.5), x-0.5)")
            .with("solver.tolerance", 1e-12);
    assertThat(LSFEM.solve(problem).error("flux", "l2")).isLessThan(1e-7);
  }

  @Test
  void lambdasGiveWhatFormulasGive() {
    Problem formulas =
        Cases.square(8).with("method.name", "stabilized").with("equation.diffusion", "1+x*y");
    Problem lambdas =
        formulas
            .with("equation.diffusion", (x, y, z) -> 1 + x * y)
            .with("exact.u", (x, y, z) -> x * (1 - x) * Math.sin(Math.PI * y));
    assertThat(LSFEM.solve(lambdas).error("u", "h1"))
        .isCloseTo(LSFEM.solve(formulas).error("u", "h1"), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fosls", "minus-one"})
  void threadsDoNotChangeABit(String method) {
    int before = Parallel.threads();
    try {
      List<double[]> results =
          Stream.of(1, 3)
              .map(
                  threads -> {
                    Parallel.setThreads(threads);
                    return LSFEM
                        .solve(
                            Cases.square(192)
                                .with("method.name", method)
                                .with("solver.tolerance", 1e-3))
                        .state()
                        .freeValues();
                  })
              .toList();
      assertThat(Arrays.equals(results.get(0), results.get(1))).isTrue();
    } finally {
      Parallel.setThreads(before);
    }
  }
}
