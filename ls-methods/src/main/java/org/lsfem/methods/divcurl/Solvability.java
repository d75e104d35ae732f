package org.lsfem.methods.divcurl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.plugin.Option;
import org.lsfem.methods.equation.Definition;
import org.lsfem.methods.internal.Mismatch;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Form;
import org.lsfem.spaces.Measure;

/** The conditions under which the div-curl system has exactly one solution. */
final class Solvability {

  private Solvability() {}

  /** A field may circulate round a hole with no divergence, no curl and no normal component. */
  static void requireNoHoles(Definition definition) {
    int holes = definition.mesh().holeCount();
    if (holes > 0) {
      throw definition
          .settings()
          .fault(
              "type",
              "the domain has "
                  + (holes == 1 ? "a hole" : holes + " holes")
                  + " through it, and the solution of div-curl is not unique there, since any circulation round a hole may be added; use a simply connected domain, or solve for a potential with the equation elliptic");
    }
  }

  /** By the divergence theorem, f and u . n together integrate to 0 on each connected piece. */
  static void requireBalance(Definition definition, Option<?> key, Form excess) {
    double[] net = Assembler.cellValues(excess, definition.mesh());
    double[] gross = Assembler.cellValues(excess.map(Expr::abs), definition.mesh());
    List<int[]> pieces = definition.piecesWithout(new int[0]);
    for (int[] cells : pieces) {
      double sum = Arrays.stream(cells).mapToDouble(cell -> net[cell]).sum();
      judge(
          definition,
          key,
          Math.abs(sum) / Arrays.stream(cells).mapToDouble(cell -> gross[cell]).sum(),
          String.format(
              Locale.ROOT,
              "on %s the source and the outward normal component integrate to %.4g, not 0",
              pieces.size() == 1 ? "the domain" : "one connected piece",
              sum),
          "-div u = source, so change one of them until the two integrals cancel");
    }
  }

  /** A curl has no divergence. */
  static void requireSolenoidal(Definition definition, Option<?> key, Tensor curl) {
    Measure cells = Measure.cells(definition.mesh());
    Tensor size =
        curl.grad()
            .dot(curl.grad())
            .pow(0.5)
            .plus(curl.dot(curl).pow(0.5).times(1 / definition.length()));
    double divergence = Assembler.value(cells.integral(curl.div().map(Expr::abs)));
    judge(
        definition,
        key,
        divergence / Assembler.value(cells.integral(size)),
        String.format(
            Locale.ROOT, "the size of the curl's divergence integrates to %.4g, not 0", divergence),
        "give a vector with no divergence");
  }

  private static void judge(
      Definition definition, Option<?> key, double share, String what, String cure) {
    new Mismatch(share, what)
        .refuseIfLarge(message -> definition.settings().fault(key.name(), message + "; " + cure))
        .mention("the functional keeps that part");
  }
}
