package org.lsfem.methods.elliptic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lsfem.core.InputException;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.spaces.Assembler;
import org.lsfem.spaces.Condition;
import org.lsfem.spaces.Field;
import org.lsfem.spaces.Measure;
import org.lsfem.spaces.Sampling;
import org.lsfem.spaces.Space;
import org.lsfem.spaces.Subspace;
import org.lsfem.spaces.element.Continuity;
import org.lsfem.spaces.element.Elements;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tests the equation with the solution itself. Let m be the mean of u on the boundary, and v be u -
 * m with its Dirichlet nodes set to 0. Then (A grad u, grad v) + (Xu - f, v) and the natural terms
 * cancel for the true solution and for Galerkin's. They do so to second order for a resolved one of
 * least squares, and miss by the share s for one that is too small by that share, however little
 * its functional minds.
 */
final class EnergyBalance {
  private static final Logger log = LoggerFactory.getLogger(EnergyBalance.class);
  private static final double TOLERATED = 0.1;

  /** Below this share of its level, the variation of u may be the solver's error alone. */
  private static final double NOISE = 1e-4;

  private final Elliptic pde;
  private final Field u;
  private final Tensor gradient;
  private final double level;
  private final Tensor lifting;

  private EnergyBalance(Elliptic pde, Mesh mesh, Field u, Tensor flux) {
    this.pde = pde;
    this.u = u;
    gradient = pde.gradient(u, flux);
    int[] fixed =
        pde.dirichletParts().stream().flatMapToInt(part -> Arrays.stream(part.sides())).toArray();
    Measure rim = Measure.sides(mesh, fixed.length > 0 ? fixed : mesh.boundary());
    level = Assembler.value(rim.integral(u)) / Assembler.value(rim.integral(Tensor.of(1)));
    Space nodal =
        u.space().continuity() == Continuity.FULL
            ? u.space()
            : Space.of(mesh, Elements.lagrange(mesh.dimension(), Math.max(1, u.space().degree())));
    List<Condition> conditions =
        pde.dirichletParts().stream()
            .map(part -> Condition.value(part.sides(), part.value().minus(Tensor.of(level))))
            .toList();
    lifting = Field.of(nodal, Subspace.of(nodal, conditions).lifting());
  }

  /** What is wrong and its cure, if the solution misses the balance by much. */
  static Optional<String> doubt(Elliptic pde, Mesh mesh, Field u, Tensor flux) {
    try {
      EnergyBalance balance = new EnergyBalance(pde, mesh, u, flux);
      Measure cells = Measure.cells(mesh);
      // At the lowest degree one point in each cell clears a resolved solution.
      if (balance.miss(cells.withDegree(Math.max(1, 2 * u.space().degree() - 1))) > TOLERATED) {
        double miss = balance.miss(cells);
        // A broken u follows Dirichlet values that jump, and their energy is infinite.
        boolean infinite =
            u.space().continuity() == Continuity.NONE
                && DirichletJumps.occur(pde.dirichletParts(), mesh);
        if (miss > TOLERATED && !infinite) {
          return Optional.of(message(pde, miss));
        }
      }
    } catch (InputException e) {
      log.debug("no energy balance: the data are singular at a point that the method avoids", e);
    }
    return Optional.empty();
  }

  /** The sum of the terms, as a share of the largest. */
  private double miss(Measure cells) {
    Tensor variation = u.minus(Tensor.of(level));
    Tensor v = variation.minus(lifting);
    Tensor pull = pde.diffusion().times(gradient);
    List<Expr> integrands =
        Stream.of(
                variation.pow(2),
                pull.dot(gradient),
                pull.dot(lifting.grad()).negate(),
                pde.convection().dot(gradient).times(v),
                pde.reaction().times(u).times(v),
                pde.source().times(v).negate())
            .map(Tensor::expr)
            .toList();
    List<Sampling.Summary> found = Sampling.summarize(cells, integrands);
    if (found.get(0).integral() <= Math.pow(NOISE * level, 2) * cells.mesh().measure()) {
      return 0;
    }
    DoubleSummaryStatistics terms =
        DoubleStream.concat(
                found.stream().skip(1).mapToDouble(Sampling.Summary::integral),
                pde.naturalParts().stream()
                    .mapToDouble(
                        part ->
                            Assembler.value(part.measure().integral(part.lowerOrder(u).times(v)))))
            .summaryStatistics();
    return Math.abs(terms.getSum()) / Math.max(terms.getMax(), -terms.getMin());
  }

  private static String message(Elliptic pde, double miss) {
    return "the solution misses the equation's energy balance by "
        + Math.round(100 * miss)
        + "%, and may be as far off; refine the mesh or raise the degree"
        + (pde.convection().isZero()
            ? ""
            : ". For strong convection, use adapt or the method stabilized")
        + (pde.scale().expr().symbols().isEmpty()
            ? ""
            : ". For a high contrast in the diffusion, multiply method.length by the contrast's root");
  }
}
