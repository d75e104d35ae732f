package org.lsfem.spaces;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.Internal;
import org.lsfem.core.formula.Tensor;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.spaces.element.Continuity;
import org.lsfem.spaces.element.Element;

/**
 * A finite element space on a mesh: an element, perhaps one copy of it for each component of a
 * vector, and a numbering of the degrees of freedom. The copies of one lie next to each other.
 */
public final class Space {
  private final Mesh mesh;
  private final Element element;
  private final int copies;
  private final int degree;
  private final Numbering numbering;
  private final @Nullable Space conforming;

  private Space(Mesh mesh, Element element, int copies) {
    this(mesh, element, copies, null);
  }

  private Space(Mesh mesh, Element element, int copies, @Nullable Space conforming) {
    this.conforming = conforming;
    this.mesh = mesh;
    this.element = element;
    this.copies = copies;
    this.degree = element.degree();
    this.numbering = Numbering.of(mesh, element, copies);
  }

  /** The space of one element. */
  public static Space of(Mesh mesh, Element element) {
    return new Space(mesh, element, 1);
  }

  /** A space of vectors: a scalar element serves each component. */
  public static Space ofVectors(Mesh mesh, Element element) {
    return new Space(mesh, element, element.components() == 1 ? mesh.dimension() : 1);
  }

  /** The same kind of space on another mesh. */
  public Space on(Mesh other) {
    return new Space(other, element, copies);
  }

  /**
   * This broken space, naming its {@link #lower} one: the functions in it whose penalised jumps
   * vanish. That space is on the same cells, perhaps with fewer cuts.
   */
  @Internal
  public Space containing(Space withoutJumps) {
    return new Space(mesh, element, copies, withoutJumps);
  }

  /** The next conforming space inside this one, if it or its element names one. */
  public Optional<Space> lower() {
    if (conforming != null) {
      return Optional.of(conforming);
    }
    return element
        .lower()
        .map(lower -> components() == 1 ? of(mesh, lower) : ofVectors(mesh, lower));
  }

  /** The mesh on whose cells its functions are polynomials. */
  public Mesh mesh() {
    return mesh;
  }

  /** The reference element; for vectors of a scalar element, that of one component. */
  public Element element() {
    return element;
  }

  /**
   * How many times the element is repeated: 1, or the dimension for vectors of a scalar element.
   */
  public int copies() {
    return copies;
  }

  /** The number of components of its functions. */
  public int components() {
    return copies * element.components();
  }

  /** The highest polynomial degree of its functions: 1 for the lowest Raviart-Thomas space. */
  public int degree() {
    return degree;
  }

  /** What its functions keep continuous across facets. */
  public Continuity continuity() {
    return element.continuity();
  }

  /** The number of degrees of freedom. */
  public int size() {
    return numbering.size();
  }

  /** The number of degrees of freedom of one cell. */
  public int perCell() {
    return copies * element.dofs().size();
  }

  /** The degrees of freedom of each cell in turn; not to be changed. */
  public int[] dofs() {
    return numbering.dofs();
  }

  /** The coefficients of a function's canonical interpolant. */
  public double[] interpolate(Tensor function) {
    double[] values = new double[size()];
    Moments.interpolate(this, Measure.cells(mesh), function, values);
    return values;
  }

  /**
   * One component of the local basis, differentiated along the axes, as {@code [point][function]}.
   */
  double[][] tabulate(double[][] points, int component, int... axes) {
    if (copies == 1) {
      return element.tabulate(points, component, axes);
    }
    double[][] scalar = element.tabulate(points, 0, axes);
    double[][] table = new double[points.length][perCell()];
    for (int p = 0; p < points.length; p++) {
      for (int i = 0; i < scalar[p].length; i++) {
        table[p][i * copies + component] = scalar[p][i];
      }
    }
    return table;
  }
}
