package org.lsfem.core.solver.ordering.internal;

/** Hashes of the places in a pattern, whose sum tells one pattern from another. */
public final class PairHash {
  private PairHash() {}

  /** The hash of one place. */
  public static long of(long row, int column) {
    long hash = (row << 32 | column) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L;
    return hash ^ hash >>> 29;
  }
}
