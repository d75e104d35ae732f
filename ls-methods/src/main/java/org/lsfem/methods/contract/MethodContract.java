package org.lsfem.methods.contract;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.lsfem.core.plugin.Plugins;
import org.lsfem.methods.Lsfem;
import org.lsfem.methods.Problem;
import org.lsfem.methods.Solution;
import org.lsfem.methods.functional.Method;

/**
 * Tests a method: its errors fall at the claimed orders, to within 0.15, and if it has a functional
 * the indicators of the cells add up to it.
 */
public abstract class MethodContract extends PluginContract<Method<?>> {
  private static final double SLACK = 0.15;
  private static final double ROUND_OFF = 1e-10;

  /** Tests the method of that name. */
  @SuppressWarnings("unchecked") // a class literal has no type arguments
  protected MethodContract(String name) {
    super((Class<Method<?>>) (Class<?>) Method.class, name);
  }

  /** The problems to solve, and the orders on each. The contract sets the method's name in them. */
  protected abstract List<Claim> claims();

  @Override
  final Stream<DynamicTest> tests(Method<?> method, Plugins plugins) {
    Lsfem lsfem = Lsfem.of(plugins);
    Function<Problem, Supplier<Solution>> solver =
        problem -> Suppliers.memoize(() -> lsfem.solve(problem.with("method.name", method.name())));
    List<Claim> claims = claims();
    require(
        !claims.isEmpty() && claims.stream().noneMatch(claim -> claim.orders.isEmpty()),
        "claims() must give at least one problem, and at least one order for each");
    return IntStream.range(0, claims.size())
        .boxed()
        .flatMap(
            i -> {
              Claim claim = claims.get(i);
              Supplier<Solution> coarse = solver.apply(claim.coarse);
              Supplier<Solution> fine = solver.apply(claim.fine);
              String which = " in claim " + (i + 1) + " of " + claims.size();
              return Stream.concat(
                  claim.orders.stream()
                      .map(
                          order ->
                              test(
                                  order.norm() + " error of " + order.field() + which,
                                  () -> converges(coarse.get(), fine.get(), order))),
                  Stream.of(test("indicators" + which, () -> addsUp(coarse.get()))));
            });
  }

  private static void converges(Solution coarse, Solution fine, Claim.Order claimed) {
    double before = coarse.error(claimed.field(), claimed.norm());
    double after = fine.error(claimed.field(), claimed.norm());
    double size =
        coarse.norms().getOrDefault(claimed.field(), Map.of()).getOrDefault(claimed.norm(), 0.0);
    require(
        !(before <= ROUND_OFF * size),
        "the error %.1e is round-off, and shows no order; take an exact solution outside the spaces",
        before);
    double order = Math.log(before / after) / Math.log(2);
    require(
        order >= claimed.value() - SLACK,
        "the order is %.2f, not the claimed %.2f: the error is %.3e with %d unknowns and %.3e with %d; check the residuals and their weights, then try a finer mesh or a smaller solver.tolerance",
        order,
        claimed.value(),
        before,
        coarse.unknownCount(),
        after,
        fine.unknownCount());
  }

  private static void addsUp(Solution solution) {
    Assumptions.assumeTrue(solution.functional().isPresent(), "the method has no functional");
    double functional = solution.functional().orElseThrow();
    double[] shares = solution.indicator().orElseThrow();
    require(
        shares.length == solution.mesh().cellCount(),
        "there are %d indicators for %d cells",
        shares.length,
        solution.mesh().cellCount());
    double sum = Arrays.stream(shares).sum();
    require(
        Math.abs(sum - functional) <= ROUND_OFF * Math.abs(functional),
        "the indicators add up to %.9e, but the functional is %.9e; a norm's cellValues() must share out its value()",
        sum,
        functional);
    double least = Arrays.stream(shares).min().orElseThrow();
    require(
        least >= -ROUND_OFF * functional,
        "an indicator is %.3e, but marking cells needs them all at least 0; check the signs of the weights",
        least);
  }
}
