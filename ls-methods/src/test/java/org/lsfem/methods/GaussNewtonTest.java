package org.lsfem.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lsfem.core.ConvergenceException;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.methods.equation.EquationType;
import org.lsfem.methods.functional.DiscreteProblem;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.State;

class GaussNewtonTest {
  private static final String WAVE = "3*sin(pi*x)*sin(pi*y)";
  private static Lsfem lsfem;

  @BeforeAll
  static void loadThePlugins(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(EquationType.class.getName()), Cubic.class.getName());
    Files.writeString(services.resolve(Method.class.getName()), Cubic.Squares.class.getName());
    lsfem =
        Lsfem.of(
            Plugins.load(
                new URLClassLoader(
                    new URL[] {folder.toUri().toURL()}, Cubic.class.getClassLoader())));
  }

  private static Problem cubic(int cells) {
    return Problem.create().on(Meshes.square(cells)).with("equation.type", "cubic");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void convergesAtTheOrderOfTheSpace(boolean weak) {
    Solution coarse = lsfem.solve(cubic(6).with("exact.u", WAVE).with("method.weak", weak));
    Solution fine = lsfem.solve(cubic(12).with("exact.u", WAVE).with("method.weak", weak));
    assertThat(coarse.error("u", "l2") / fine.error("u", "l2")).isGreaterThan(7);
    assertThat(fine.steps()).isBetween(3, 10);
    assertThat(fine.toMap()).containsEntry("steps", fine.steps());
  }

  @Test
  void findsASolutionOfTheSpaceToRoundOff() {
    Solution solution =
        lsfem.solve(cubic(2).with("exact.u", "50*x*(1-x)*y*(1-y)").with("spaces.u", "lagrange:4"));
    assertThat(solution.error("u", "h1")).isLessThan(1e-9);
  }

  @Test
  void stopsAtOnceFromTheSolution() {
    Discretization discretization = lsfem.discretize(cubic(4).with("exact.u", WAVE));
    Solution first = discretization.solve();
    Solution again = discretization.solve(first);
    assertThat(again.steps()).isEqualTo(1);
    assertThat(again.error("u", "l2")).isCloseTo(first.error("u", "l2"), withinPercentage(0.01));
  }

  @Test
  void findsZeroFromZeroAndFromElsewhere() {
    Problem driven = cubic(3).with("equation.source", 50);
    Discretization atRest = lsfem.discretize(driven.with("equation.source", 0));
    assertThat(atRest.solve().steps()).isEqualTo(1);
    assertThat(atRest.solve(lsfem.solve(driven)).norms().get("u").get("max")).isLessThan(1e-12);
  }

  /** The first full step overshoots a hundredfold, and the mesh leaves a large residual. */
  @Test
  void reachesAStationaryPointOfTheFunctionalAsItIsReported() {
    Solution solution =
        lsfem.solve(cubic(4).with("equation.source", "1e5*exp(x*y)").with("solver.name", "direct"));
    Discretization discretization = lsfem.discretize(solution.problem());
    DiscreteProblem problem = discretization.discreteProblem().withOneRule();
    State state = problem.from(solution.state());
    double[] direction = new Random(1).doubles(state.freeValues().length, -1, 1).toArray();
    for (double length : new double[] {-1e-4, 1e-4}) {
      State near = state.plus(length, direction);
      assertThat(problem.terms().stream().mapToDouble(term -> term.value(near)).sum())
          .isGreaterThan(solution.functional().orElseThrow());
    }
  }

  @Test
  void continuationReachesTheSameSolution() {
    Problem problem = cubic(4).with("exact.u", WAVE);
    Solution plain = lsfem.solve(problem);
    Solution staged =
        lsfem.solve(problem.with("equation.eased", true).with("solver.continuation", 5));
    assertThat(staged.steps()).isGreaterThan(plain.steps());
    assertThat(staged.error("u", "l2")).isCloseTo(plain.error("u", "l2"), withinPercentage(0.01));
  }

  /** After an overshoot, Newton's steps shrink u by only a third each, so a long stage fails. */
  @Test
  void continuationShortensAStageThatFails() {
    Problem problem =
        cubic(4)
            .with("equation.source", 1e6)
            .with("method.weak", true)
            .with("solver.name", "direct");
    Solution plain = lsfem.solve(problem);
    Solution staged = lsfem.solve(problem.with("equation.eased", true));
    assertThat(staged.steps()).isGreaterThan(plain.steps() + 5);
    assertThat(staged.at(0.5, 0.5).get("u")[0])
        .isCloseTo(plain.at(0.5, 0.5).get("u")[0], withinPercentage(1e-6));
  }

  @Test
  void aLooseToleranceStopsSooner() {
    Problem problem = cubic(3).with("exact.u", WAVE);
    assertThat(lsfem.solve(problem.with("solver.nonlinear_tolerance", 0.1)).steps())
        .isLessThan(lsfem.solve(problem).steps());
  }

  @Test
  void tooFewStepsAreNoResult() {
    assertThatThrownBy(
            () -> lsfem.solve(cubic(3).with("exact.u", WAVE).with("solver.max_steps", 2)))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContainingAll("2 steps", "max_steps");
  }
}
