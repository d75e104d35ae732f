package org.lsfem.core.mesh;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Limits;
import org.lsfem.core.Warnings;
import org.lsfem.core.parallel.Parallel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a mesh from cells as a file gives them, in any order and orientation. Unused vertices are
 * dropped, repeated cells are merged, and all is renumbered for locality. The given arrays are read
 * by {@link #build()} and never changed.
 */
public final class MeshBuilder {
  private static final Logger log = LoggerFactory.getLogger(MeshBuilder.class);

  private final Geometry given;
  private final int dimension;
  private final int cellCount;
  private final List<Group> groups = new ArrayList<>();
  private long @Nullable [] labels;

  /**
   * Starts from {@code dimension} coordinates for each vertex and {@code dimension + 1} vertices,
   * counted from 0, for each cell.
   */
  public MeshBuilder(int dimension, double[] coordinates, int[] cells) {
    if (dimension != 2 && dimension != 3) {
      throw new InputException("a mesh has dimension 2 or 3, not " + dimension);
    }
    if (coordinates.length % dimension != 0 || cells.length % (dimension + 1) != 0) {
      throw new InputException(
          "give "
              + dimension
              + " coordinates a vertex and "
              + (dimension + 1)
              + " vertices a cell");
    }
    if (cells.length == 0) {
      throw new InputException("the mesh has no cells; it needs triangles or tetrahedra");
    }
    this.given = new Geometry(dimension, coordinates, cells);
    this.dimension = dimension;
    this.cellCount = cells.length / (dimension + 1);
    requireBelow(cells, coordinates.length / dimension, "a cell names vertex ");
  }

  /** Adds a group of cells, given by their places in the array. The name may be empty. */
  public MeshBuilder cellGroup(String name, int number, int[] cellIndices) {
    Group group = new Group(name, number, true, cellIndices);
    requireBelow(cellIndices, cellCount, "the group " + group + " names cell ");
    groups.add(group);
    return this;
  }

  /** Adds a group of facets, each as its vertices in any order. The name may be empty. */
  public MeshBuilder facetGroup(String name, int number, int[] facetVertices) {
    Group group = new Group(name, number, false, facetVertices);
    if (facetVertices.length % dimension != 0) {
      throw new InputException("the group " + group + " needs " + dimension + " vertices a facet");
    }
    int vertexCount = given.coordinates().length / dimension;
    requireBelow(facetVertices, vertexCount, "the group " + group + " names vertex ");
    groups.add(group);
    return this;
  }

  /** Gives each cell the number by which messages name it, such as its number in a file. */
  public MeshBuilder cellLabels(long[] cellLabels) {
    if (cellLabels.length != cellCount) {
      throw new InputException("give one label for each of the " + cellCount + " cells");
    }
    labels = cellLabels;
    return this;
  }

  /**
   * The mesh. Vertices that coincide, hanging nodes and parts that overlap get a warning and stay
   * apart, since a crack may be meant.
   *
   * @throws InputException if a coordinate is not finite, a cell is flat or folded over its
   *     neighbour, or three share a facet
   */
  public Mesh build() {
    Parallel.ranges(cellCount, Mesh.GRAIN, this::checkCells);
    Renumbering renumbering = Renumbering.of(given);
    Geometry geometry = renumbering.geometry();
    int[] sides = sidesOfFacets(renumbering);
    refuseFolds(renumbering, sides);
    IntList boundarySides = new IntList();
    for (int at = 0; at < sides.length; at += 2) {
      if (sides[at + 1] < 0) {
        boundarySides.add(sides[at]);
      }
    }
    int[] boundary = boundarySides.toSet();
    Coincidence.warn(geometry, boundary);
    Contact.warn(geometry, boundary);
    return new Mesh(geometry, boundary, renumberedGroups(renumbering, sides), null);
  }

  private static void requireBelow(int[] indices, int count, String subject) {
    for (int index : indices) {
      if (index < 0 || index >= count) {
        throw new InputException(subject + index + ", but they run from 0 to " + (count - 1));
      }
    }
  }

  private void checkCells(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double diameter = given.diameter(cell);
      if (!Double.isFinite(diameter) || diameter > 1e50) {
        throw new InputException(
            describe(cell) + " has a coordinate that is not finite or is huge; correct that node");
      }
      // The height of a needle is a ratio of rounding errors, so its volume is tested too.
      double cube = diameter * diameter * (dimension == 3 ? diameter : 1);
      if (Math.abs(given.determinant(cell)) <= 1e-14 * cube
          || given.height(cell) <= 1e-12 * diameter
          || !given.isResolved(cell)) {
        throw new InputException(
            describe(cell)
                + " is flat (degenerate): it has zero "
                + (dimension == 2 ? "area" : "volume")
                + " to rounding; move its nodes apart, or mesh that part again");
      }
    }
  }

  private String label(int cell) {
    return labels == null ? "cell " + cell : "element " + labels[cell];
  }

  private String describe(int cell) {
    return Arrays.stream(given.cells(), (dimension + 1) * cell, (dimension + 1) * (cell + 1))
        .mapToObj(given::place)
        .collect(Collectors.joining(", ", label(cell) + " with corners ", ""));
  }

  /** Two sides for each facet, in lexicographic order; the second is -1 on the boundary. */
  private int[] sidesOfFacets(Renumbering renumbering) {
    Geometry geometry = renumbering.geometry();
    Entities facets = EntityNumbering.of(geometry, dimension - 1, new BitSet());
    int[] sides = new int[Limits.arrayLength(2L * facets.count(), "sides of facets")];
    Arrays.fill(sides, -1);
    int corners = dimension + 1;
    int[] ofCells = facets.ofCells();
    for (int cell = 0; corners * cell < ofCells.length; cell++) {
      for (int i = 0; i < corners; i++) {
        int side = 4 * cell + i;
        int at = 2 * ofCells[corners * cell + i];
        if (sides[at + 1] >= 0) {
          throw new InputException(
              shared(renumbering, "three cells", sides[at], sides[at + 1], side)
                  + ", so cells overlap; remove the overlapping part of the geometry and mesh again");
        }
        sides[sides[at] < 0 ? at : at + 1] = side;
      }
    }
    return sides;
  }

  /** Two cells on one side of their common facet cover the same ground. */
  private void refuseFolds(Renumbering renumbering, int[] sides) {
    Geometry geometry = renumbering.geometry();
    boolean[] positive = new boolean[geometry.cells().length / (dimension + 1)];
    Parallel.ranges(
        positive.length,
        Mesh.GRAIN,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            positive[cell] = geometry.determinant(cell) > 0;
          }
        });
    for (int at = 0; at < sides.length; at += 2) {
      int one = sides[at];
      int other = sides[at + 1];
      // Vertex i lies on the side of its facet that (-1)^i times the determinant gives.
      if (other >= 0 && (positive[one >> 2] == positive[other >> 2]) == ((one + other) % 2 == 0)) {
        throw new InputException(
            shared(renumbering, "two cells on the same side of it", one, other)
                + ", so the mesh is tangled; move the node that has crossed a facet back, or mesh that part again");
      }
    }
  }

  private String shared(Renumbering renumbering, String by, int... sides) {
    return "the facet with corners "
        + renumbering.geometry().corners(sides[0])
        + IntStream.of(sides)
            .mapToObj(side -> label(Ints.indexOf(renumbering.cellOf(), side >> 2)))
            .collect(Collectors.joining(", ", " is shared by " + by + " (", ")"));
  }

  private List<Group> renumberedGroups(Renumbering renumbering, int[] sides) {
    List<Group> renumbered = new ArrayList<>();
    int[] facet = new int[dimension];
    int strays = 0;
    String firstStray = "";
    for (Group group : groups) {
      int[] listed = group.members();
      IntList members = new IntList();
      for (int at = 0; at < listed.length; at += group.isCells() ? 1 : dimension) {
        if (group.isCells()) {
          members.add(renumbering.cellOf()[listed[at]]);
          continue;
        }
        for (int i = 0; i < dimension; i++) {
          facet[i] = renumbering.vertexOf()[listed[at + i]];
        }
        Simplex.sort(facet, 0, dimension);
        int found = search(renumbering.geometry(), sides, facet);
        if (found >= 0) {
          members.add(sides[2 * found]);
          members.add(Math.max(sides[2 * found], sides[2 * found + 1]));
        } else if (strays++ == 0) {
          firstStray = "in the group \"" + group + "\" at " + given.place(listed[at]);
        }
      }
      renumbered.add(group.with(members.toSet()));
    }
    if (strays > 0) {
      Warnings.warn(
          log,
          "{} tagged facets belong to no cell and are left out, the first {}; embed the curve or surface in the domain to use it",
          strays,
          firstStray);
    }
    return renumbered;
  }

  /** The facet with these ascending vertices, or -1. */
  private static int search(Geometry geometry, int[] sides, int[] vertices) {
    int low = 0;
    int high = sides.length / 2 - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = 0;
      for (int i = 0; order == 0 && i < vertices.length; i++) {
        order = Integer.compare(geometry.sideVertex(sides[2 * middle], i), vertices[i]);
      }
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }
}
