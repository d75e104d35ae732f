package org.lsfem.core.formula;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lsfem.core.InputException;
import org.lsfem.core.Names;
import org.lsfem.core.formula.Token.Kind;

/**
 * The names that formulas may use: the coordinates, pi, e and the constants. A name is matched
 * exactly, or else in any letter case and with Greek letters spelt out, so ν finds {@code nu}. A
 * scope is immutable.
 */
public final class Scope {
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final String GREEK = "αβγδεζηθικλμνξοπρςστυφχψω";
  private static final List<String> GREEK_NAMES =
      Splitter.on(' ')
          .splitToList(
              "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi"
                  + " rho sigma sigma tau upsilon phi chi psi omega");

  /** The scope of a formula that is one number. */
  private static final Scope NUMBERS = new Scope(0);

  private static final Pattern INFINITY = Pattern.compile("(?i)[-−+]?(inf|infinity|∞)");

  private final int dimension;
  private final Map<String, Expr> values = new LinkedHashMap<>();

  /** The names, those still to be evaluated included, by their {@link #loose} spelling. */
  private final Map<String, Set<String>> spellings = new HashMap<>();

  private record Constant(String key, String name, Object definition) {}

  private Scope(int dimension) {
    this.dimension = dimension;
    for (int axis = 0; axis < dimension; axis++) {
      define(AXES.get(axis), Expr.coordinate(axis));
    }
    define("pi", Expr.of(Math.PI));
    define("e", Expr.of(Math.E));
  }

  /** The coordinates of a mesh of dimension 2 or 3, with pi and e. */
  public static Scope of(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new IllegalArgumentException("the dimension must be 2 or 3, not " + dimension);
    }
    return new Scope(dimension);
  }

  /** The value of a formula without variables, which must be finite, or of "inf" or "infinity". */
  public static double number(String text) {
    String word = text.strip();
    if (INFINITY.matcher(word).matches()) {
      boolean negative = word.startsWith("-") || word.startsWith("−");
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    double value = NUMBERS.parse(text).value();
    if (!Double.isFinite(value)) {
      throw new InputException(
          "\"" + Names.shorten(text) + "\" is " + value + "; give a finite number");
    }
    return value;
  }

  /** The expression of a formula. A fault is an {@link InputException} that gives its column. */
  public Expr parse(String formula) {
    return Parser.parse(formula, this::valueOf);
  }

  /**
   * This scope with more names.
   *
   * @param definitions numbers or formulas, which may use the coordinates and one another in any
   *     order
   * @param fault makes the error to throw, from a key of {@code definitions} and a message
   */
  public Scope withConstants(
      Map<String, ?> definitions, BiFunction<String, String, InputException> fault) {
    Scope scope = new Scope(dimension);
    values.forEach(scope::define);
    Map<String, Constant> pending = new LinkedHashMap<>();
    definitions.forEach(
        (key, definition) -> {
          String name = located(key, fault, () -> nameOf(key));
          if (pending.put(name, new Constant(key, name, definition)) != null) {
            throw fault.apply(key, "the constant " + name + " is defined twice; remove one");
          }
          scope.declare(name);
        });
    for (String name : List.copyOf(pending.keySet())) {
      scope.evaluate(name, pending, fault);
    }
    return scope;
  }

  /** Evaluates a constant after those it uses: depth first, with a stack, as chains may be long. */
  private void evaluate(
      String start,
      Map<String, Constant> pending,
      BiFunction<String, String, InputException> fault) {
    Deque<Constant> path = new ArrayDeque<>();
    Map<String, Iterator<String>> uses = new HashMap<>();
    Optional.ofNullable(pending.get(start)).ifPresent(path::addLast);
    while (!path.isEmpty()) {
      Constant constant = path.getLast();
      Iterator<String> unseen =
          uses.computeIfAbsent(
              constant.name, name -> located(constant.key, fault, () -> namesIn(constant)));
      if (!unseen.hasNext()) {
        define(constant.name, located(constant.key, fault, () -> definedValue(constant)));
        pending.remove(path.removeLast().name);
        continue;
      }
      Constant used = pending.get(unseen.next());
      if (used != null && uses.containsKey(used.name)) {
        String cycle =
            path.stream()
                .map(Constant::name)
                .dropWhile(name -> !name.equals(used.name))
                .collect(Collectors.joining(" -> "));
        throw fault.apply(
            used.key,
            "the constants refer to each other in a cycle, %s -> %s; give one of them a number"
                .formatted(Names.shorten(cycle), used.name));
      }
      if (used != null) {
        path.addLast(used);
      }
    }
  }

  private Iterator<String> namesIn(Constant constant) {
    List<Token> tokens =
        constant.definition instanceof String text ? Lexer.tokens(text) : List.of();
    return tokens.stream()
        .filter(token -> token.kind() == Kind.NAME)
        .map(token -> meanings(token.text()))
        .filter(names -> names.size() == 1)
        .flatMap(Set::stream)
        .toList()
        .iterator();
  }

  private Expr definedValue(Constant constant) {
    Expr value;
    if (constant.definition instanceof Number number) {
      value = Expr.of(number.doubleValue());
    } else if (constant.definition instanceof String formula) {
      value = parse(formula);
    } else {
      throw new InputException("a constant is one number, or one formula in quotes");
    }
    if (value.isConstant() && !Double.isFinite(value.value())) {
      throw new InputException(
          "the constant " + constant.name + " is " + value.value() + "; give it a finite value");
    }
    return value;
  }

  private static String nameOf(String key) {
    List<Token> tokens = Lexer.tokens(key);
    if (tokens.size() != 2 || tokens.get(0).kind() != Kind.NAME) {
      throw new InputException(
          "\""
              + Names.shorten(key)
              + "\" cannot name a constant; use letters, digits and _, start with a letter, and"
              + " avoid the words and, or, not");
    }
    String name = tokens.get(0).text();
    String loose = loose(name);
    if (AXES.contains(loose) || loose.equals("pi") || Functions.named(name) != null) {
      throw new InputException(
          "the constant \"" + name + "\" would hide the built-in " + loose + "; rename it");
    }
    return name;
  }

  private Expr valueOf(String typed) {
    Set<String> names = meanings(typed);
    if (names.size() == 1) {
      return requireNonNull(values.get(names.iterator().next()));
    }
    if (!names.isEmpty()) {
      throw new InputException(
          "\"%s\" could be %s; write it as it is defined"
              .formatted(typed, String.join(" or ", names)));
    }
    if (AXES.contains(loose(typed))) {
      throw new InputException(
          dimension == 0
              ? "one number is needed here, so " + typed + " cannot be used"
              : "the mesh is plane, so there is no z; use x and y, or a 3D mesh");
    }
    for (int cut = 1; cut < Math.min(typed.length(), 20); cut++) {
      String first = typed.substring(0, cut);
      String rest = typed.substring(cut);
      boolean function = Functions.named(first) != null;
      if ((function || !meanings(first).isEmpty()) && !meanings(rest).isEmpty()) {
        String cure = function ? first + "(" + rest + ")" : first + "*" + rest;
        throw new InputException("unknown name \"" + typed + "\"; did you mean " + cure + "?");
      }
    }
    Set<String> known = new LinkedHashSet<>(values.keySet());
    spellings.values().stream().flatMap(Set::stream).sorted().forEach(known::add);
    known.addAll(Functions.names());
    throw new InputException(Names.unknown("name", typed, known));
  }

  /** The names that {@code typed} may stand for. */
  private Set<String> meanings(String typed) {
    Set<String> names = spellings.getOrDefault(loose(typed), Set.of());
    return names.contains(typed) ? Set.of(typed) : names;
  }

  private static String loose(String name) {
    StringBuilder spelt = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = Character.toLowerCase(name.charAt(i));
      int greek = GREEK.indexOf(c);
      spelt.append(greek < 0 ? String.valueOf(c) : GREEK_NAMES.get(greek));
    }
    return spelt.toString();
  }

  private void declare(String name) {
    spellings.computeIfAbsent(loose(name), spelling -> new TreeSet<>()).add(name);
  }

  private void define(String name, Expr value) {
    declare(name);
    values.put(name, value);
  }

  private static <T> T located(
      String key, BiFunction<String, String, InputException> fault, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw fault.apply(key, String.valueOf(e.getMessage()));
    }
  }
}
