package org.lsfem.core.mesh;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The opened facets of a cut mesh.
 *
 * @param whole the same cells before any cut
 * @param sides both sides of each opened facet, ascending
 * @param secondSides the higher of each such pair
 */
record Slit(Mesh whole, int[] sides, BitSet secondSides) {
  static Mesh cut(Mesh mesh, int[] givenSides) {
    BitSet chosen = new BitSet();
    for (int side : givenSides) {
      Objects.checkIndex(side, 4 * mesh.cellCount());
      Objects.checkIndex(side & 3, mesh.dimension() + 1);
      if (Arrays.binarySearch(mesh.boundary(), side) < 0) {
        chosen.set(side);
      }
    }
    if (chosen.isEmpty()) {
      return mesh;
    }
    int[] pairs = mesh.interior();
    for (int i = 0; i < pairs.length; i++) {
      if (chosen.get(pairs[i])) {
        chosen.set(pairs[i ^ 1]);
      }
    }
    int[] sides = chosen.stream().toArray();
    Optional<Mesh> coarser =
        mesh.coarser()
            .flatMap(
                coarse ->
                    new Inheritance(coarse, mesh.geometry(), mesh.parents())
                        .coarseSides(sides)
                        .map(coarse::cut));
    return open(
        mesh,
        sides,
        coarser.map(c -> new Mesh.Nesting(c, mesh.parents(), mesh.kinds())).orElse(null));
  }

  /** Opens this slit in a subdivision of the whole mesh, which then subdivides {@code cut}. */
  Mesh reopen(Mesh fine, Mesh cut) {
    int[] fineSides = new Inheritance(whole, fine.geometry(), fine.parents()).sides(sides);
    return open(fine, fineSides, new Mesh.Nesting(cut, fine.parents(), fine.kinds()));
  }

  private static Mesh open(Mesh mesh, int[] sides, Mesh.@Nullable Nesting nesting) {
    Geometry geometry = mesh.geometry();
    int dimension = mesh.dimension();
    BitSet opened = new BitSet();
    boolean[] onSlit = new boolean[mesh.vertexCount()];
    for (int side : sides) {
      opened.set(side);
      for (int i = 0; i < dimension; i++) {
        onSlit[geometry.sideVertex(side, i)] = true;
      }
    }
    // The places in the array of cells that still name one vertex, through an uncut facet.
    DisjointSets fans = new DisjointSets(mesh.cells().length);
    BitSet secondSides = new BitSet();
    int[] pairs = mesh.interior();
    for (int at = 0; at < pairs.length; at += 2) {
      if (opened.get(pairs[at])) {
        secondSides.set(pairs[at + 1]);
        continue;
      }
      for (int i = 0; i < dimension; i++) {
        if (onSlit[geometry.sideVertex(pairs[at], i)]) {
          fans.join(geometry.sidePlace(pairs[at], i), geometry.sidePlace(pairs[at + 1], i));
        }
      }
    }
    Slit earlier = mesh.slit();
    Slit slit = new Slit(mesh, sides, secondSides);
    if (earlier != null) {
      secondSides.or(earlier.secondSides);
      slit = new Slit(earlier.whole, union(earlier.sides, sides), secondSides);
    }
    return new Mesh(
        separate(geometry, onSlit, fans),
        union(mesh.boundary(), sides),
        mesh.groups(),
        nesting,
        slit);
  }

  /** Gives each fan of cells at a vertex of the slit its own copy of that vertex. */
  private static Geometry separate(Geometry geometry, boolean[] onSlit, DisjointSets fans) {
    int[] old = geometry.cells();
    int[] cells = new int[old.length];
    int[] firstCopy = new int[onSlit.length];
    for (int at = 0; at < old.length; at++) {
      if (onSlit[old[at]]) {
        int first = fans.least(at);
        cells[at] = first == at ? firstCopy[old[at]]++ : cells[first];
      } else {
        firstCopy[old[at]] = 1;
      }
    }
    int d = geometry.dimension();
    double[] coordinates = new double[d * IntList.accumulate(firstCopy)];
    for (int at = 0; at < old.length; at++) {
      cells[at] += firstCopy[old[at]];
      for (int axis = 0; axis < d; axis++) {
        coordinates[d * cells[at] + axis] = geometry.coordinates()[d * old[at] + axis];
      }
    }
    return new Geometry(d, coordinates, cells);
  }

  private static int[] union(int[] a, int[] b) {
    int[] both = Ints.concat(a, b);
    Arrays.sort(both);
    return both;
  }
}
