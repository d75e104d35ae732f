package org.lsfem.spaces;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.formula.Expr;
import org.lsfem.core.formula.Symbol;
import org.lsfem.core.formula.Tensor;
import org.lsfem.spaces.Leaves.Across;
import org.lsfem.spaces.Leaves.Atom;
import org.lsfem.spaces.Leaves.Variable;
import org.lsfem.spaces.element.Mapping;

/**
 * A function of a space as a symbolic tensor: an unknown, a test function, or a function with known
 * coefficients. Expressions in it are differentiated and assembled through its reference values.
 */
public class Field extends Tensor {
  private final Variable variable;

  /** A new unknown or test function. The name only serves messages. */
  public Field(String name, Space space) {
    this(new Variable(name, space, null));
  }

  private Field(Variable variable) {
    super(mapped(variable));
    this.variable = variable;
  }

  /** The function with these coefficients, which are not copied. */
  public static Field of(Space space, double[] values) {
    if (values.length != space.size()) {
      throw new IllegalArgumentException(
          "the space has " + space.size() + " coefficients, not " + values.length);
    }
    return new Field(new Variable("known", space, values));
  }

  /** The name that messages call it by. */
  public final String name() {
    return variable.toString();
  }

  /** The space that it lies in, without boundary conditions. */
  public final Space space() {
    return variable.space();
  }

  /** The coefficients of a known function; not to be changed. */
  public final double[] values() {
    return variable.values();
  }

  /** Under Piola's map the divergence is the reference one over det J; no terms need cancel. */
  @Override
  public final Tensor div() {
    if (space().element().mapping() != Mapping.CONTRAVARIANT) {
      return super.div();
    }
    Expr sum =
        IntStream.range(0, dimension())
            .mapToObj(c -> new Atom(variable, c, List.of()).referenceDerivative(c))
            .reduce(Expr.ZERO, Expr::plus);
    return Tensor.scalar(dimension(), sum).over(Geometry.jacobian(dimension()).determinant());
  }

  /** Whether an expression depends on this field. */
  public final boolean occursIn(Expr expr) {
    return !leavesIn(expr).isEmpty();
  }

  /** The most times that this field is differentiated in an expression; -1 if it does not occur. */
  public final int orderIn(Expr expr) {
    return leavesIn(expr).stream()
        .mapToInt(leaf -> requireNonNull(Atom.in(leaf)).axes().size())
        .max()
        .orElse(-1);
  }

  /** Replaces each key by its value, a field of the same space. One known to vanish becomes 0. */
  public static UnaryOperator<Expr> replacing(Map<? extends Field, ? extends Field> replacements) {
    Function<Symbol, @Nullable Expr> image = images(replacements);
    return expr ->
        expr.substitute(
            symbol -> Objects.requireNonNullElseGet(image.apply(symbol), () -> Expr.of(symbol)));
  }

  /** The derivative with respect to all keys at once, each in the direction of its value. */
  public static UnaryOperator<Expr> varying(Map<? extends Field, ? extends Field> directions) {
    Function<Symbol, @Nullable Expr> image = images(directions);
    return expr ->
        expr.derivative(symbol -> Objects.requireNonNullElse(image.apply(symbol), Expr.ZERO));
  }

  final List<Symbol> leavesIn(Expr expr) {
    return expr.symbols().stream()
        .filter(
            symbol -> Across.strip(symbol) instanceof Atom atom && atom.variable().equals(variable))
        .toList();
  }

  private static Function<Symbol, @Nullable Expr> images(
      Map<? extends Field, ? extends Field> fields) {
    Map<Variable, Variable> targets = new HashMap<>();
    fields.forEach((Field from, Field to) -> targets.put(from.variable, to.variable));
    Set<Variable> vanishing =
        targets.values().stream().filter(Variable::vanishes).collect(Collectors.toSet());
    return symbol -> {
      Atom atom = Atom.in(symbol);
      Variable target = atom == null ? null : targets.get(atom.variable());
      if (atom == null || target == null) {
        return null;
      }
      Atom moved = new Atom(target, atom.component(), atom.axes());
      return vanishing.contains(target)
          ? Expr.ZERO
          : Expr.of(Across.side(symbol) == 1 ? new Across(moved) : moved);
    };
  }

  private static Tensor mapped(Variable variable) {
    Space space = variable.space();
    int dimension = space.mesh().dimension();
    List<Expr> reference =
        IntStream.range(0, space.components())
            .mapToObj(c -> Expr.of(new Atom(variable, c, List.of())))
            .toList();
    Tensor value =
        reference.size() == 1
            ? Tensor.scalar(dimension, reference.get(0))
            : Tensor.vector(dimension, reference);
    return space.element().mapping().forward(Geometry.jacobian(dimension)).times(value);
  }
}
