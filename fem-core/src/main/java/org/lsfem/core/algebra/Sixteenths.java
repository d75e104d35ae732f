package org.lsfem.core.algebra;

import java.util.stream.IntStream;

/** An index and a small multiple of 1/16 in one int. */
final class Sixteenths {
  /** An entry with the index 0 and the weight 0. */
  static final int NONE = 0;

  private static final int BITS = 6;
  private static final int MASK = (1 << BITS) - 1;

  /** Indices stay below this. */
  static final int INDICES = 1 << (Integer.SIZE - BITS);

  /** Added to a small number, this leaves the nearest whole number in the last bits. */
  private static final double ROUND = 0x1.8p52;

  /** By the last bits of an entry, in two's complement. */
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(0, MASK).mapToDouble(code -> (code << -BITS >> -BITS) / 16.0).toArray();

  private Sixteenths() {}

  /** {@link #NONE} unless the weight is one of those that fit, up to rounding, and not zero. */
  static int pack(int index, double weight) {
    int code = (int) Double.doubleToRawLongBits(16 * weight + ROUND) & MASK;
    return code != 0 && Math.abs(weight - WEIGHTS[code]) < 1e-13 ? withIndex(code, index) : NONE;
  }

  static int withIndex(int entry, int index) {
    return index << BITS | (entry & MASK);
  }

  static int index(int entry) {
    return entry >>> BITS;
  }

  static double weight(int entry) {
    return WEIGHTS[entry & MASK];
  }
}
