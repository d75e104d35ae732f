package org.lsfem.methods.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.InputException;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Measure;

class TransportTest {
  private static final Lsfem LSFEM = Lsfem.create();
  private static final Problem TRANSPORT = Problem.create().with("equation.type", "transport");
  private static final Problem SMOOTH =
      TRANSPORT
          .with("equation.convection", List.of(1, 0.5))
          .with("equation.reaction", 1)
          .with("exact.u", "exp(x/2)*cos(2*y)");

  private static Problem step(double length, double speed, double height) {
    return TRANSPORT
        .on(Meshes.box(24, new double[] {0, 0}, new double[] {length, length}))
        .with("equation.convection", List.of(speed * Math.cos(Math.PI / 6), speed / 2))
        .with("exact.u", "if(y > " + length / 4 + " + x*tan(pi/6), " + height + ", 0)");
  }

  private static double[] values(Solution solution) {
    return solution.state().freeValues();
  }

  private static double integral(Solution solution, Problem problem, UnaryOperator<Expr> ofError) {
    Tensor error =
        solution.fields().get("u").minus(LSFEM.discretize(problem).equation().exact().get("u"));
    return Assembler.value(
        Measure.cells(solution.mesh()).withDegree(9).integral(error.map(Expr::abs).map(ofError)));
  }

  @Test
  void agreesWithAnIndependentProgram() {
    Solution solution = LSFEM.solve(SMOOTH.on(Meshes.square(8)).with("spaces.u", "lagrange:2"));
    assertThat(solution.functional().orElseThrow()).isCloseTo(5.77624e-6, within(1e-9));
    assertThat(solution.error("u", "l2")).isCloseTo(8.89879e-5, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "transport-l2, 2, lagrange:2",
    "transport-l2, 3, lagrange:2",
    "transport-l2, 2, discontinuous:2",
    "transport-l1, 2, lagrange:2",
    "transport-l1, 3, discontinuous:2"
  })
  void findsASolutionThatLiesInTheSpace(String method, int dimension, String space) {
    Problem problem =
        TRANSPORT
            .on(Meshes.scrambled(dimension == 2 ? Meshes.square(4) : Meshes.cube(2), 0.3, 7))
            .with(
                "equation.convection",
                List.of("1 + x*y", "0.5 - x", "0.3 + z").subList(0, dimension))
            .with("equation.reaction", "1 + y")
            .with("exact.u", dimension == 2 ? "1 + x*y - y^2" : "1 + x*z - y^2")
            .with("method.name", method)
            .with("spaces.u", space);
    assertThat(LSFEM.solve(problem).error("u", "l2")).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"lagrange:1, 1", "lagrange:2, 2", "lagrange:3, 3", "discontinuous:1, 1"})
  void theResidualHasTheOrderOfTheDegree(String space, int degree) {
    Mesh mesh = Meshes.scrambled(Meshes.square(8), 0.3, 1);
    Solution coarse = LSFEM.solve(SMOOTH.on(mesh).with("spaces.u", space));
    Solution fine = LSFEM.solve(SMOOTH.on(mesh.refined()).with("spaces.u", space));
    assertThat(
            Math.log(coarse.functional().orElseThrow() / fine.functional().orElseThrow())
                / Math.log(4))
        .isCloseTo(degree, within(0.1));
    assertThat(Math.log(coarse.error("u", "l2") / fine.error("u", "l2")) / Math.log(2))
        .isGreaterThan(degree + 0.3);
  }

  @Test
  void l1ConfinesAStepWithoutOvershoot() {
    Problem problem = step(1, 1, 1);
    Solution l2 = LSFEM.solve(problem);
    Solution l1 = LSFEM.solve(problem.with("method.name", "transport-l1"));
    assertThat(integral(l1, problem, error -> error))
        .isLessThan(0.8 * integral(l2, problem, error -> error));
    UnaryOperator<Expr> layer = error -> Expr.of(0.01).less(error);
    assertThat(integral(l1, problem, layer)).isLessThan(0.6 * integral(l2, problem, layer));
    assertThat(Arrays.stream(values(l2)).max().orElseThrow()).isGreaterThan(1.03);
    assertThat(Arrays.stream(values(l1))).allMatch(u -> u > -1e-3 && u < 1.001);
  }

  @Test
  void namingAPreconditionerSelectsAnIteration() {
    Problem problem = step(1, 1, 1);
    assertThat(LSFEM.solve(problem).toMap()).containsEntry("iterations", 1);
    Solution iterated = LSFEM.solve(problem.with("solver.preconditioner", "jacobi"));
    assertThat((Integer) iterated.toMap().get("iterations")).isGreaterThan(10);
  }

  @Test
  void l1DoesNotDependOnUnits() {
    double[] plain = values(LSFEM.solve(step(1, 1, 1).with("method.name", "transport-l1")));
    double[] scaled =
        values(LSFEM.solve(step(1.0 / 1024, 4096, 1e-6).with("method.name", "transport-l1")));
    assertThat(Arrays.stream(scaled).map(u -> 1e6 * u).toArray())
        .containsExactly(plain, within(5e-3));
  }

  @Test
  void aFastFlowInASmallDomainKeepsItsInflowValues() {
    assertThat(LSFEM.solve(step(1e-3, 1e3, 1)).error("u", "l2") / 1e-3).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "300"})
  void l1CarriesAConstant(String value) {
    Problem problem = step(1, 1, 1).with("exact.u", value).with("method.name", "transport-l1");
    assertThat(LSFEM.solve(problem).error("u", "max")).isLessThan(1e-8);
  }

  @Test
  void onlyTheInflowNeedsATable() {
    Problem left = SMOOTH.on(Meshes.square(4)).with("boundary.left.type", "inflow");
    assertThatThrownBy(() -> LSFEM.solve(left))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("4 boundary facets")
        .hasMessageContaining("bottom");
    assertThatThrownBy(() -> LSFEM.solve(left.with("boundary.default.type", "outflow")))
        .hasMessageContaining("bottom");
    assertThat(
            values(
                LSFEM.solve(
                    left.with("boundary.bottom.type", "inflow").with("boundary.top.value", 99))))
        .containsExactly(values(LSFEM.solve(SMOOTH.on(Meshes.square(4)))), within(1e-10));
    assertThat(
            LSFEM.solve(left.with("equation.convection", List.of(1, "sin(pi*y)"))).error("u", "l2"))
        .isLessThan(0.1);
  }

  @Test
  void refusesAProblemThatNothingFixes() {
    Problem square = TRANSPORT.on(Meshes.square(4));
    assertThatThrownBy(() -> LSFEM.solve(square)).hasMessageContaining("convection");
    assertThatThrownBy(
            () ->
                LSFEM.solve(
                    square.with(
                        "equation.convection",
                        List.of("sin(pi*x)*cos(pi*y)", "-cos(pi*x)*sin(pi*y)"))))
        .hasMessageContaining("nothing flows in");
  }

  @Test
  void aBrokenSpaceKeepsTheFluxWhereTheVelocityJumps() {
    Problem problem =
        TRANSPORT
            .on(LSFEM.readMesh(java.nio.file.Path.of("../examples/meshes/plate.msh")))
            .with("equation.convection", List.of(1, 0))
            .with("region.copper.convection", List.of(2, 0))
            .with("boundary.hot.value", 1)
            .with("boundary.holes.value", 1);
    assertThatThrownBy(() -> LSFEM.solve(problem)).hasMessageContaining("discontinuous:1");
    Solution solution = LSFEM.solve(problem.with("spaces.u", "discontinuous:1"));
    assertThat(solution.at(0.1, 0.05).get("u")[0] / solution.at(1.9, 0.05).get("u")[0])
        .isCloseTo(2, within(0.2));
  }
}
