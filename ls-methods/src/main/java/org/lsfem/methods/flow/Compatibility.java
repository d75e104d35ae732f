package org.lsfem.methods.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.lsfem.core.Warnings;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.methods.equation.Definition;
import org.lsfem.methods.internal.Mismatch;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Geometry;
import org.lsfem.spaces.Measure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks that the data of a flow allow it to be incompressible. */
final class Compatibility {
  private static final Logger log = LoggerFactory.getLogger(Compatibility.class);

  private Compatibility() {}

  /** The cells of each connected piece without an outlet. As much must leave one as enters it. */
  static List<int[]> closedPieces(
      List<Flow.Given> given, List<Flow.Outlet> outlets, Definition definition) {
    List<int[]> closed =
        definition.piecesWithout(
            outlets.stream()
                .flatMapToInt(outlet -> Arrays.stream(outlet.part().sides()))
                .toArray());
    Mesh mesh = definition.mesh();
    Tensor normal = Geometry.normal(mesh.dimension());
    double[] net = perCell(given, mesh, normal::dot);
    // The speed keeps round-off in a tangential flow from counting as an imbalance.
    double[] gross =
        perCell(given, mesh, u -> u.dot(normal).map(Expr::abs).plus(u.dot(u).pow(0.5).times(1e-3)));
    for (int[] cells : closed) {
      double excess = Arrays.stream(cells).mapToDouble(cell -> net[cell]).sum();
      double share = Math.abs(excess) / Arrays.stream(cells).mapToDouble(cell -> gross[cell]).sum();
      String what =
          String.format(
              Locale.ROOT,
              "the given velocities carry a net flow of %.4g %s %s, which has no outlet",
              Math.abs(excess),
              excess > 0 ? "out of" : "into",
              cells.length == mesh.cellCount() ? "the domain" : "a piece of the domain");
      new Mismatch(share, what)
          .refuseIfLarge(
              message ->
                  given
                      .get(given.size() - 1)
                      .part()
                      .settings()
                      .fault(
                          message
                              + "; balance inflow and outflow, or give one part the type outlet"))
          .mention("that excess is spread over it");
    }
    return closed;
  }

  /** Warns of an exact velocity that solves no such problem. */
  static void checkSolenoidal(Tensor u, Definition definition) {
    Measure cells = Measure.cells(definition.mesh()).withDegree(2);
    double size =
        Assembler.value(
            cells.integral(
                u.grad().dot(u.grad()).plus(u.dot(u).times(Math.pow(definition.length(), -2)))));
    if (Assembler.value(cells.integral(u.div().dot(u.div())))
        > Math.pow(Mismatch.MENTIONED, 2) * size) {
      Warnings.warn(
          log,
          "the exact velocity has a divergence, so it is no solution and the errors will not vanish; mend exact.velocity");
    }
  }

  private static double[] perCell(
      List<Flow.Given> given, Mesh mesh, UnaryOperator<Tensor> integrand) {
    return Assembler.cellValues(
        given.stream()
            .map(part -> part.measure().withDegree(12).integral(integrand.apply(part.velocity())))
            .reduce(Form.ZERO, Form::plus),
        mesh);
  }
}
