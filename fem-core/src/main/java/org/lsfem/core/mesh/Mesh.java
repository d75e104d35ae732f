package org.lsfem.core.mesh;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.Limits;
import org.lsfem.core.parallel.Parallel;

/**
 * An immutable conforming mesh of triangles or tetrahedra.
 *
 * <p>Each cell lists its vertices in ascending order, so neighbours agree on the orientation of
 * what they share, and a Jacobian may have either sign. Vertices and cells that are near in number
 * are near in space. A <em>side</em> is a facet seen from one cell: the number {@code 4 * cell +
 * localFacet}, where local facet i is opposite local vertex i.
 *
 * <p>Arrays are handed out uncopied and must not be changed.
 */
public final class Mesh {
  /** Cells in one task of a threaded loop. */
  static final int GRAIN = 1 << 13;

  private final Geometry geometry;
  private final int[] boundary;
  private final List<Group> groups;
  private final @Nullable Nesting nesting;
  private final @Nullable Slit slit;
  private final Mesh coarsest;
  private final List<Supplier<Entities>> entities = new ArrayList<>();
  private final Supplier<int[]> interior = Suppliers.memoize(() -> Topology.interior(this));
  private final Supplier<Topology.Pieces> pieces = Suppliers.memoize(() -> Topology.pieces(this));
  private final Supplier<double[][]> box = Suppliers.memoize(this::findBox);
  private final Supplier<Double> measure = Suppliers.memoize(this::sumMeasures);
  private final Supplier<Double> largestCellSize = Suppliers.memoize(this::findLargestCellSize);

  /**
   * A coarser mesh of the same domain, and its cell around each cell of the finer.
   *
   * @param kinds see {@link #kinds}
   * @param marks how each cell is to be bisected next, if bisection made it
   */
  record Nesting(Mesh coarser, int[] parents, byte[] kinds, short @Nullable [] marks) {
    Nesting(Mesh coarser, int[] parents, byte[] kinds) {
      this(coarser, parents, kinds, null);
    }
  }

  Mesh(Geometry geometry, int[] boundary, List<Group> groups, @Nullable Nesting nesting) {
    this(geometry, boundary, groups, nesting, null);
  }

  Mesh(
      Geometry geometry,
      int[] boundary,
      List<Group> groups,
      @Nullable Nesting nesting,
      @Nullable Slit slit) {
    this.slit = slit;
    this.geometry = geometry;
    this.boundary = boundary;
    this.groups = List.copyOf(groups);
    this.nesting = nesting;
    this.coarsest = nesting == null ? this : nesting.coarser().coarsest;
    for (int i = 0; i <= geometry.dimension(); i++) {
      int entityDimension = i;
      entities.add(Suppliers.memoize(() -> number(entityDimension)));
    }
  }

  /** The length of the array of cells, if their sides can be numbered. */
  static int cellArrayLength(long cellCount, int dimension) {
    return Limits.arrayLength(4 * cellCount, "sides of cells") / 4 * (dimension + 1);
  }

  /** The dimension of the cells and of the space that they lie in: 2 or 3. */
  public int dimension() {
    return geometry.dimension();
  }

  /** The number of vertices. */
  public int vertexCount() {
    return coordinates().length / dimension();
  }

  /** The number of cells. */
  public int cellCount() {
    return cells().length / (dimension() + 1);
  }

  /** The coordinates, {@code dimension()} for each vertex. */
  public double[] coordinates() {
    return geometry.coordinates();
  }

  /** The vertices, {@code dimension() + 1} for each cell, ascending. */
  public int[] cells() {
    return geometry.cells();
  }

  /** The area or volume of the domain. */
  public double measure() {
    return coarsest.measure.get();
  }

  /** The area or volume of a cell. */
  public double cellMeasure(int cell) {
    return Math.abs(geometry.determinant(cell)) / (dimension() == 2 ? 2 : 6);
  }

  /** The lower corner of the bounding box. */
  public double[] lower() {
    return coarsest.box.get()[0];
  }

  /** The upper corner of the bounding box. */
  public double[] upper() {
    return coarsest.box.get()[1];
  }

  /** The largest (d! measure)^(1/d) of a cell: the spacing, on a grid cut along diagonals. */
  public double largestCellSize() {
    return largestCellSize.get();
  }

  /** The vertices of a side, ascending, in a new array. */
  public int[] verticesOf(int side) {
    int[] vertices = new int[dimension()];
    for (int k = 0; k < vertices.length; k++) {
      vertices[k] = cells()[(side >> 2) * (dimension() + 1) + (k < (side & 3) ? k : k + 1)];
    }
    return vertices;
  }

  /** The sides on the boundary, ascending. */
  public int[] boundary() {
    return boundary;
  }

  /** The two sides of each interior facet, the lower first, ascending in that one. */
  public int[] interior() {
    return interior.get();
  }

  /** The numbering of the entities of one dimension, made when first asked for. */
  public Entities entities(int entityDimension) {
    return entities.get(entityDimension).get();
  }

  /** The groups of cells and of facets. */
  public List<Group> groups() {
    return groups;
  }

  /** The next coarser mesh, of which this one is a subdivision. */
  public Optional<Mesh> coarser() {
    return nesting == null ? Optional.empty() : Optional.of(nesting.coarser());
  }

  /** For each cell, the cell of {@link #coarser()} that contains it; empty without that mesh. */
  public int[] parents() {
    return nesting == null ? new int[0] : nesting.parents();
  }

  /**
   * For each cell, a number that it shares only with cells whose vertices have the same barycentric
   * coordinates in their parents. Empty unless the refinement follows a template.
   */
  @Internal
  public byte[] kinds() {
    return nesting == null ? new byte[0] : nesting.kinds();
  }

  /** Writes the {@code dimension() + 1} barycentric coordinates of a point in a cell. */
  public void barycentric(int cell, double[] point, double[] out) {
    geometry.barycentric(cell, point, 0, out);
  }

  /** The number of connected pieces; cells that share a vertex are connected. */
  public int pieceCount() {
    return coarsest.pieces.get().count();
  }

  /** The number of holes that a loop can go round. In 3D tunnels count, and cavities do not. */
  public int holeCount() {
    return Topology.holes(coarsest);
  }

  /** For each vertex, its connected piece. Pieces are numbered by their lowest vertex. */
  public int[] pieces() {
    return pieces.get().ofVertices();
  }

  /** This mesh with every edge halved. Cell shapes stay bounded however often it is repeated. */
  public Mesh refined() {
    return subdivided(UniformRefinement::of);
  }

  /**
   * This mesh with each marked cell bisected at least once, and as many others as conformity needs.
   * Repeating it gives finitely many cell shapes.
   *
   * @throws InputException if a cell to be bisected is as small as the rounding of its coordinates
   */
  public Mesh bisected(int[] markedCells) {
    for (int cell : markedCells) {
      Objects.checkIndex(cell, cellCount());
    }
    return subdivided(whole -> Bisection.of(whole, markedCells));
  }

  /**
   * This mesh bisected until each cell's size is at most h (r/R)^exponent, as in Theorem 3.3 of
   * Bramble, Lazarov and Pasciak (1998). Here h is the {@link #largestCellSize()}, r the distance
   * from the cell's centroid to the point, and R the diameter of the bounding box. The grading ends
   * where the size equals r, at h (h/R)^(exponent/(1 - exponent)), or sooner at about 1e-10 R. Each
   * round of bisection is a level of the hierarchy.
   *
   * @param exponent at least 0 and below 1
   */
  public Mesh graded(double[] point, double exponent) {
    requirePoint(point);
    return Grading.of(this, point, exponent);
  }

  /**
   * This mesh with interior facets opened into slits. A facet is given by one of its sides or by
   * both; boundary sides are ignored.
   *
   * <p>Cells keep their numbers and the order of their vertices, so sides and groups keep theirs.
   * Both sides of a cut facet join the boundary and count as two facets. A vertex has one copy for
   * each part into which its cells fall; in 3D an edge is shared if both its ends are. The
   * hierarchy is cut too, and ends where the slit is no longer made of coarse facets.
   */
  public Mesh cut(int[] sides) {
    return Slit.cut(this, sides);
  }

  /** A cell that contains the point, to 1e-8 of the cell's size, or -1. It scans all cells. */
  public int locate(double[] point) {
    requirePoint(point);
    return PointSearch.locate(this, point);
  }

  /**
   * The boundary vertex (in 3D, a point of the boundary edge) with the largest interior angle, if
   * that exceeds 210 degrees.
   */
  public Optional<double[]> reentrantCorner() {
    return Corners.reentrant(coarsest);
  }

  @Override
  public String toString() {
    return cellCount() + (dimension() == 2 ? " triangles" : " tetrahedra");
  }

  Geometry geometry() {
    return geometry;
  }

  @Nullable Slit slit() {
    return slit;
  }

  short @Nullable [] marks() {
    return nesting == null ? null : nesting.marks();
  }

  private Mesh subdivided(UnaryOperator<Mesh> subdivision) {
    return slit == null
        ? subdivision.apply(this)
        : slit.reopen(subdivision.apply(slit.whole()), this);
  }

  private void requirePoint(double[] point) {
    if (point.length != dimension() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new InputException(
          "a point of this mesh needs "
              + dimension()
              + " finite coordinates, not "
              + Arrays.toString(point));
    }
  }

  private Entities number(int entityDimension) {
    if (entityDimension == 0) {
      return new Entities(vertexCount(), dimension() + 1, cells());
    }
    if (entityDimension == dimension()) {
      return new Entities(cellCount(), 1, IntStream.range(0, cellCount()).toArray());
    }
    boolean cutFacets = entityDimension == dimension() - 1;
    return EntityNumbering.of(
        geometry, entityDimension, slit != null && cutFacets ? slit.secondSides() : new BitSet());
  }

  private double[][] findBox() {
    int dimension = dimension();
    double[] x = coordinates();
    double[] lower = Arrays.copyOf(x, dimension);
    double[] upper = lower.clone();
    for (int side : boundary) {
      for (int i = 0; i < dimension; i++) {
        int at = dimension * geometry.sideVertex(side, i);
        for (int axis = 0; axis < dimension; axis++) {
          lower[axis] = Math.min(lower[axis], x[at + axis]);
          upper[axis] = Math.max(upper[axis], x[at + axis]);
        }
      }
    }
    return new double[][] {lower, upper};
  }

  private double sumMeasures() {
    return Parallel.sum(
        cellCount(),
        GRAIN,
        (from, to) -> {
          double sum = 0;
          for (int cell = from; cell < to; cell++) {
            sum += cellMeasure(cell);
          }
          return sum;
        });
  }

  private double findLargestCellSize() {
    double[] parts = new double[Parallel.pieces(cellCount(), GRAIN)];
    Parallel.ranges(
        cellCount(),
        GRAIN,
        (from, to) -> {
          double largest = 0;
          for (int cell = from; cell < to; cell++) {
            double size = Math.abs(geometry.determinant(cell));
            largest = size > largest ? size : largest;
          }
          parts[from / GRAIN] = largest;
        });
    return geometry.size(Doubles.max(parts));
  }
}
