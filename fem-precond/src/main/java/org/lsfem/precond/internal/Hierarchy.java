package org.lsfem.precond.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lsfem.core.algebra.Embedding;
import org.lsfem.core.algebra.LinearOperator;
import org.lsfem.core.algebra.SparseMatrix;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.parallel.Parallel;
import org.lsfem.core.solver.Factorization;
import org.lsfem.precond.Smoother;
import org.lsfem.spaces.Space;
import org.lsfem.spaces.Subspace;
import org.lsfem.spaces.element.Continuity;

/**
 * Builds the levels of one cycle, with Galerkin coarse matrices: first down to the lowest degree,
 * then through coarser meshes, then algebraically, and last by factorisation. No level keeps its
 * matrix unless its smoother does.
 */
final class Hierarchy {
  private static final double FACET_WEIGHT = 1;

  /** The Laplacian from the curls of three components counts each derivative twice. */
  private static final double EDGE_WEIGHT = 2;

  private final Subspace finest;
  private final Function<SparseMatrix, Smoother.Sweep> smoother;
  private final Schedule schedule;
  private final int sweeps;
  private final int coarsest;
  private final boolean geometric;

  /** Whether a level built so far may overcorrect, so that two visits to it could diverge. */
  private volatile boolean additive;

  Hierarchy(
      Subspace finest,
      Function<SparseMatrix, Smoother.Sweep> smoother,
      Schedule schedule,
      int sweeps,
      int coarsest,
      boolean geometric) {
    this.finest = finest;
    this.smoother = smoother;
    this.schedule = schedule;
    this.sweeps = sweeps;
    this.coarsest = coarsest;
    this.geometric = geometric;
  }

  LinearOperator cycle(SparseMatrix matrix, Subspace space) {
    int n = matrix.rows();
    if (n <= coarsest) {
      return Factorization.semidefinite(matrix);
    }
    Optional<Subspace> lower = space.lower();
    if (lower.isPresent()) {
      return toLowestDegree(matrix, space, lower.get());
    }
    if (geometric && space.space().continuity() != Continuity.NONE) {
      Optional<LinearOperator> nested =
          Coarsening.of(space).flatMap(next -> nested(matrix, space, next));
      if (nested.isPresent()) {
        return nested.get();
      }
      if (2 * n < finest.size() && Coarsening.cheapToFactorize(n, finest)) {
        return Factorization.semidefinite(matrix);
      }
    }
    return hasFacetUnknowns(space.space())
        ? auxiliary(matrix, space)
        : aggregated(matrix, space.components());
  }

  private static boolean hasFacetUnknowns(Space space) {
    return space.continuity() == Continuity.NORMAL
        && space.size() == space.mesh().entities(space.mesh().dimension() - 1).count();
  }

  private LinearOperator toLowestDegree(SparseMatrix matrix, Subspace space, Subspace lower) {
    Condensation inner = Condensation.of(matrix, space).orElse(null);
    if (inner == null) {
      return twoLevel(
          matrix, sweep(matrix, space.space(), space.free()), space.embedding(lower), lower);
    }
    SparseMatrix schur = inner.schurComplement(matrix);
    if (schur.rows() <= coarsest) {
      return inner.around(Factorization.semidefinite(schur));
    }
    Smoother.Sweep sweep = sweep(schur, space.space(), inner.onSkeleton(space.free()));
    Embedding embedding = Embedding.of(inner.onSkeleton(space.interpolation(lower)));
    return inner.around(twoLevel(schur, sweep, embedding, lower));
  }

  private LinearOperator twoLevel(
      SparseMatrix matrix, Smoother.Sweep sweep, Embedding embedding, Subspace lower) {
    return new Cycle(
        matrix.rows(), sweep, Channel.through(embedding, cycle(embedding.galerkin(matrix), lower)));
  }

  /** The cycle through a coarser mesh; empty if the coefficients jump within its cells. */
  private Optional<LinearOperator> nested(SparseMatrix matrix, Subspace space, Coarsening next) {
    int n = matrix.rows();
    Subspace below = space.on(next.mesh());
    Embedding embedding = space.embedding(below);
    SparseMatrix coarse = embedding.galerkin(matrix);
    if (!next.resolves(matrix, embedding, coarse)) {
      return Optional.empty();
    }
    Supplier<LinearOperator> inverse =
        Suppliers.memoize(() -> visits(n, coarse, cycle(coarse, below)));
    Supplier<Smoother.Sweep> sweep =
        Suppliers.memoize(() -> next.around(sweep(matrix, space.space(), space.free()), matrix));
    Supplier<Function<LinearOperator, Cycle.Correction>> correction =
        Suppliers.memoize(
            () ->
                hasFacetUnknowns(space.space())
                    ? throughPotentials(matrix, space, embedding)
                    : coarser -> Channel.through(embedding, coarser));
    Parallel.together(correction, inverse, sweep);
    return Optional.of(new Cycle(n, sweep.get(), correction.get().apply(inverse.get())));
  }

  /** Hiptmair's correction, once the inverse on the coarse level is known. */
  private Function<LinearOperator, Cycle.Correction> throughPotentials(
      SparseMatrix matrix, Subspace space, Embedding embedding) {
    Potentials potentials = Potentials.of(space);
    Channel curl = new Channel(potentials.curl());
    List<SparseMatrix> products = potentials.matrixAndCoupling(matrix, embedding);
    Smoother.Sweep sweep = smooth(products.get(0), matrix.rows());
    SparseMatrix coupling = products.get(1);
    Channel coarse = new Channel(embedding);
    return inverse -> new Hiptmair(curl, sweep, coupling, coarse, inverse);
  }

  private LinearOperator aggregated(SparseMatrix matrix, int[] components) {
    int n = matrix.rows();
    if (n <= coarsest) {
      return Factorization.semidefinite(matrix);
    }
    Aggregation aggregation = Aggregation.of(matrix, components);
    Embedding embedding = Embedding.of(aggregation.prolongation());
    SparseMatrix coarse = embedding.galerkin(matrix);
    LinearOperator inverse = visits(n, coarse, aggregated(coarse, aggregation.components()));
    return new Cycle(n, smooth(matrix, n), Channel.through(embedding, inverse));
  }

  /**
   * A field in H(div) is a smooth vector field plus a curl, and in 3D the potential of that curl is
   * a smooth vector field too (Hiptmair and Xu, 2007; Kolev and Vassilevski, 2012).
   */
  private LinearOperator auxiliary(SparseMatrix matrix, Subspace space) {
    int n = matrix.rows();
    Mesh mesh = space.space().mesh();
    Potentials potentials = Potentials.of(space);
    SparseMatrix curlCurl = potentials.matrix(matrix);
    LinearOperator onPotentials =
        mesh.dimension() == 2
            ? aggregated(curlCurl, new int[curlCurl.rows()])
            : new Cycle(
                curlCurl.rows(),
                smooth(curlCurl, n),
                nodal(curlCurl, new NodalFields(mesh, 1, potentials.ridges()), EDGE_WEIGHT));
    NodalFields fields =
        new NodalFields(mesh, mesh.dimension() - 1, Incidence.numbered(space.free(), n));
    Cycle.Correction both =
        nodal(matrix, fields, FACET_WEIGHT).plus(Channel.through(potentials.curl(), onPotentials));
    additive = true;
    return new Cycle(n, smooth(matrix, n), both);
  }

  private Cycle.Correction nodal(SparseMatrix matrix, NodalFields fields, double weight) {
    SparseMatrix laplacian = fields.laplacian(matrix);
    return fields.around(aggregated(laplacian, new int[laplacian.rows()]), weight);
  }

  /** One visit to the cycle of a coarse matrix from a level of size n, or two. */
  private LinearOperator visits(int n, SparseMatrix coarse, LinearOperator once) {
    boolean twice =
        once instanceof Cycle && !additive && schedule.revisits((double) n / coarse.rows());
    return twice ? Chebyshev.iteration(coarse, once, 1, 1, 1) : once;
  }

  private Smoother.Sweep sweep(SparseMatrix matrix, Space space, int[] free) {
    int n = matrix.rows();
    if (space.continuity() != Continuity.NORMAL || hasFacetUnknowns(space)) {
      return smooth(matrix, n);
    }
    Patches patches = Patches.aroundRidges(matrix, space, free);
    return Sweeps.repeated(new PatchSweep(matrix, patches), sweeps(n), n);
  }

  private Smoother.Sweep smooth(SparseMatrix matrix, int levelSize) {
    return Sweeps.repeated(smoother.apply(matrix), sweeps(levelSize), matrix.rows());
  }

  private int sweeps(int levelSize) {
    double shrinkage = Math.max(1, (double) finest.size() / levelSize);
    return sweeps * schedule.sweeps(shrinkage, finest.space().mesh().dimension());
  }
}
