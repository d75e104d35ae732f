package org.lsfem.methods.elliptic.internal;

import java.util.Arrays;
import java.util.List;
import org.lsfem.core.formula.Tensor;
import org.lsfem.methods.elliptic.Elliptic;
import org.lsfem.methods.functional.Fields;
import org.lsfem.methods.functional.Unknown;
import org.lsfem.spaces.Condition;

/** The scalar whose curl is the part of a plane flux that is no gradient. */
final class StreamFunction {
  private StreamFunction() {}

  /** It vanishes on the natural parts, so that its curl has no flux through them. */
  static Unknown declare(String name, int degree, Elliptic pde, Fields fields) {
    int[] sides =
        pde.naturalParts().stream().flatMapToInt(part -> Arrays.stream(part.sides())).toArray();
    return fields
        .scalar(name, "lagrange:" + degree)
        .fixedBy(List.of(Condition.value(sides, Tensor.of(0))))
        .floatingOn(fields.definition().piecesWithout(sides))
        .auxiliary();
  }
}
