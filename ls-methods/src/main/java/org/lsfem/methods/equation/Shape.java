package org.lsfem.methods.equation;

/** What a formula, or a list of them, must amount to. */
public enum Shape {
  /** One number or formula. */
  SCALAR,
  /** As many entries as the mesh has dimensions. */
  VECTOR,
  /** A square matrix, or a scalar for that multiple of the identity. */
  MATRIX,
  /** That of the curl of a vector: a scalar in the plane, a vector in space. */
  CURL
}
