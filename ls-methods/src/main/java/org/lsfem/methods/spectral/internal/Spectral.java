package org.lsfem.methods.spectral.internal;

import static org.lsfem.methods.functional.Term.term;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lsfem.core.Names;
import org.lsfem.core.Warnings;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.solver.LinearSolver;
import org.lsfem.methods.elliptic.Elliptic;
import org.lsfem.methods.elliptic.EllipticMethod;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Formulation;
import org.lsfem.methods.functional.Method;
import org.lsfem.methods.functional.Term;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.element.Continuity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The functional of fosls-curl, summed over the Gauss-Lobatto points of a box, for one polynomial
 * in each field (Shin, section 2). The residual R of a Robin side is measured by l/a R^2 + l^2/a h
 * |grad R|^2 along the side, which stands for the norm of H^(1/2).
 */
@AutoService(Method.class)
public final class Spectral implements EllipticMethod {
  private static final Logger log = LoggerFactory.getLogger(Spectral.class);
  private static final String SPACE = "legendre:16";

  @Override
  public String name() {
    return "spectral";
  }

  @Override
  public String summary() {
    return "div-curl least squares at Gauss-Lobatto points, with one polynomial on a whole box";
  }

  @Override
  public Optional<String> globalSpace() {
    return Optional.of(SPACE);
  }

  @Override
  public Formulation formulate(Elliptic pde, Fields fields) {
    requireSuitable(pde, fields);
    String space = fields.globalSpace(SPACE);
    Unknown potential = fields.scalar("u", space).fixedBy(pde.dirichlet());
    Unknown current =
        fields.vector("flux", space).fixedBy(pde.tangentialFlux()).fixedBy(pde.neumann());
    LobattoGrid grid = LobattoFamily.grid(potential);
    Tensor u = grid.polynomial(potential);
    Tensor flux = grid.polynomial(current);
    double l = fields.length();
    Tensor weight = pde.scale().inverse().times(l * l);
    List<Term> terms = new ArrayList<>();
    terms.add(term("constitutive", pde.constitutive(flux, u), grid.norm(pde.resistance())));
    terms.add(term("balance", pde.balance(flux, u), grid.norm(weight)));
    terms.add(
        term("curl", pde.resistance().times(flux).curl(), grid.norm(pde.scale().times(l * l))));
    for (Elliptic.Natural part : pde.naturalParts()) {
      if (!part.isNeumann()) {
        Tensor robin = part.residual(flux, u);
        terms.add(term("boundary", robin, grid.norm(part.sides(), weight.times(1 / l))));
        terms.add(
            term(
                "boundary",
                robin.grad(),
                grid.norm(part.sides(), weight.times(grid.tangentialSpacing()))));
      }
    }
    return Formulation.minimize(terms)
        .reporting("u", state -> grid.interpolant(state.field(potential)), Continuity.FULL)
        .reporting("flux", state -> grid.interpolant(state.field(current)), Continuity.FULL)
        .withSolverDefault(LinearSolver.TOLERANCE.name(), 1e-14)
        .withSolverDefault(LinearSolver.MAX_ITERATIONS.name(), 20_000);
  }

  private static void requireSuitable(Elliptic pde, Fields fields) {
    if (fields
        .settings()
        .value("boundary")
        .filter(kind -> Names.same(kind.toString().strip(), "weak"))
        .isPresent()) {
      throw fields
          .settings()
          .fault(
              "boundary",
              "spectral imposes its conditions at the grid points; for a weak boundary use fosls-curl");
    }
    for (Elliptic.Natural part : pde.naturalParts()) {
      if (!part.slant().isZero()) {
        throw part.settings()
            .fault(
                "alpha",
                "spectral takes no tangential derivative; use the method stabilized or stabilized-flux");
      }
    }
    if (!pde.diffusion().entries().stream().allMatch(Expr::isContinuous)) {
      Warnings.warn(
          log,
          "spectral converges to a wrong answer if the diffusion jumps, as this one may; in that case use fosls");
    }
  }
}
