package org.lsfem.methods.elliptic.internal;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lsfem.core.mesh.Entities;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Simplex;
import org.lsfem.core.quadrature.Quadrature;
import org.lsfem.methods.elliptic.Elliptic;
import org.lsfem.spaces.Geometry;
import org.lsfem.spaces.Measure;
import org.lsfem.spaces.Sampling;

/** Finds what some methods cannot do. */
final class Limitations {
  /** The cosine of the angle between two normals, from which their corner is clearly obtuse. */
  private static final double OBTUSE = 0.1;

  private Limitations() {}

  static void refuseOblique(Elliptic pde, String method) {
    for (Elliptic.Natural part : pde.naturalParts()) {
      if (!part.slant().isZero()) {
        throw part.settings()
            .fault(method + " takes no oblique part; use the method fosls or stabilized");
      }
    }
  }

  /** A place where the shape or the conditions keep gradients of solutions out of H1. */
  static Optional<String> singularity(Elliptic pde, Mesh mesh) {
    Optional<double[]> corner = mesh.reentrantCorner();
    if (corner.isPresent()) {
      return corner.map(point -> "the re-entrant corner at " + Arrays.toString(point));
    }
    int d = mesh.dimension();
    int[] natural =
        pde.naturalParts().stream().flatMapToInt(part -> Arrays.stream(part.sides())).toArray();
    int[] dirichlet =
        pde.dirichletParts().stream().flatMapToInt(part -> Arrays.stream(part.sides())).toArray();
    if (natural.length == 0 || dirichlet.length == 0) {
      return Optional.empty();
    }
    double[][] first = normals(mesh, dirichlet);
    double[][] second = normals(mesh, natural);
    Entities ridges = mesh.entities(d - 2);
    int[] met = new int[ridges.count()];
    Arrays.fill(met, -1);
    for (int k = 0; k < dirichlet.length; k++) {
      for (int local : ridgesOf(d, dirichlet[k] & 3)) {
        met[ridges.ofCells()[(dirichlet[k] >> 2) * ridges.perCell() + local]] = k;
      }
    }
    for (int k = 0; k < natural.length; k++) {
      int cell = natural[k] >> 2;
      for (int local : ridgesOf(d, natural[k] & 3)) {
        int other = met[ridges.ofCells()[cell * ridges.perCell() + local]];
        double cosine = 0;
        for (int axis = 0; other >= 0 && axis < d; axis++) {
          cosine += first[axis][other] * second[axis][k];
        }
        if (cosine > OBTUSE) {
          int vertex = mesh.cells()[cell * (d + 1) + Simplex.entities(d, d - 2)[local][0]];
          return Optional.of(
              "the end of a Dirichlet part at "
                  + Arrays.toString(
                      Arrays.copyOfRange(mesh.coordinates(), d * vertex, d * vertex + d)));
        }
      }
    }
    return Optional.empty();
  }

  private static double[][] normals(Mesh mesh, int[] sides) {
    int d = mesh.dimension();
    return Sampling.at(
        Measure.sides(mesh, sides),
        Quadrature.simplex(d - 1, 1).points(),
        Geometry.normal(d).entries());
  }

  private static int[] ridgesOf(int d, int facet) {
    int[][] ridges = Simplex.entities(d, d - 2);
    return IntStream.range(0, ridges.length)
        .filter(local -> !Ints.contains(ridges[local], facet))
        .toArray();
  }
}
