package org.lsfem.methods.spectral.internal;

import org.lsfem.core.InputException;
import org.lsfem.core.mesh.Mesh;
import org.lsfem.core.mesh.Meshes;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.element.Element;
import org.lsfem.spaces.element.Elements;
import org.lsfem.spaces.element.SpaceFamily;

/**
 * Polynomials of a degree in each coordinate on a box, given by their values on a grid of
 * Gauss-Lobatto points. Linear elements on that grid number these values and take their boundary
 * conditions.
 */
abstract class LobattoFamily implements SpaceFamily {
  /** The points of the rule, ascending from 0 to 1. */
  abstract double[] points(int degree);

  /** Their weights, which add up to 1. */
  abstract double[] weights(int degree);

  /** The grid of an unknown that was declared in a global space. */
  static LobattoGrid grid(Unknown unknown) {
    unknown.require(
        unknown.family() instanceof LobattoFamily, "spectral needs legendre or chebyshev");
    return new LobattoGrid(
        unknown.space().mesh(), (LobattoFamily) unknown.family(), unknown.degree());
  }

  @Override
  public final int lowestDegree() {
    return 2;
  }

  @Override
  public final int highestDegree(int dimension) {
    return dimension == 2 ? 256 : 32;
  }

  @Override
  public final boolean isGlobal() {
    return true;
  }

  @Override
  public final Mesh carrier(Mesh domain, int degree) {
    try {
      return Meshes.regridded(domain, points(degree));
    } catch (InputException e) {
      throw new InputException(
          e.getMessage() + "; use the shape square or cube, or the method fosls");
    }
  }

  @Override
  public final Element element(int dimension, int degree) {
    return Elements.lagrange(dimension, 1);
  }
}
