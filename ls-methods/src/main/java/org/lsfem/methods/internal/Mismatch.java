package org.lsfem.methods.internal;

import java.util.function.Function;
import org.lsfem.core.InputException;
import org.lsfem.core.Warnings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * By how much the data miss a condition for having a solution.
 *
 * @param share the miss over the size of the data
 * @param what the miss in words
 */
public record Mismatch(double share, String what) {
  /** A polygon for a curve, or quadrature, explains a smaller share than this. */
  private static final double REFUSED = 0.02;

  /** A smaller share is not worth a warning. */
  public static final double MENTIONED = 1e-4;

  private static final Logger log = LoggerFactory.getLogger(Mismatch.class);

  /** Refuses a large miss by {@code fault}, which adds the place and the cure to its message. */
  public Mismatch refuseIfLarge(Function<String, InputException> fault) {
    if (share > REFUSED) {
      throw fault.apply("the data are not compatible: " + what);
    }
    return this;
  }

  /** Warns unless the miss is negligible, and says what becomes of it. */
  public void mention(String consequence) {
    if (share > MENTIONED) {
      Warnings.warn(log, "the data are not quite compatible: {}; {}", what, consequence);
    }
  }
}
