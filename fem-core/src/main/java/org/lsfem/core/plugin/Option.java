package org.lsfem.core.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.Names;
import org.lsfem.core.formula.Scope;

/**
 * A key of a problem's table: its name, one line of help, how its value is read, and perhaps a
 * default. Validation and the list of plugins come from these declarations.
 */
public final class Option<T> {
  private final String name;
  private final String help;
  private final Function<Object, T> reader;
  private final @Nullable Object fallback;

  private Option(String name, String help, Function<Object, T> reader, @Nullable Object fallback) {
    this.name = name;
    this.help = help;
    this.reader = reader;
    this.fallback = fallback;
  }

  /** An option whose {@code reader} converts the stored value or throws {@link InputException}. */
  public static <T> Option<T> of(String name, String help, Function<Object, T> reader) {
    return new Option<>(name, help, reader, null);
  }

  /** A value as it is stored: a formula, a number, a lambda, a list or a table. */
  public static Option<Object> any(String name, String help) {
    return of(name, help, value -> value);
  }

  /** A name or a path. */
  public static Option<String> text(String name, String help) {
    return of(name, help, Option::readText);
  }

  /** One of a few words, in any letter case. */
  public static Option<String> choice(String name, String help, String... words) {
    List<String> known = List.of(words);
    return of(
        name,
        help + ": " + String.join(", ", known),
        value -> {
          String word = readText(value).strip();
          return Names.match(word, known)
              .orElseThrow(() -> new InputException(Names.unknown("value", word, known)));
        });
  }

  /** True or false. */
  public static Option<Boolean> flag(String name, String help) {
    return of(
        name,
        help,
        value ->
            switch (String.valueOf(value).strip().toLowerCase(Locale.ROOT)) {
              case "true" -> true;
              case "false" -> false;
              default -> throw expected("true or false", value);
            });
  }

  /** A finite number, which may be written as a formula such as "1/3". */
  public static Option<Double> number(String name, String help) {
    return of(name, help, Option::readNumber).where(Double::isFinite, "a finite number");
  }

  /** A finite number above zero. */
  public static Option<Double> positive(String name, String help) {
    return number(name, help).where(x -> x > 0, "a number above 0");
  }

  /** A whole number of at least {@code least}. */
  public static Option<Integer> integer(String name, String help, int least) {
    return of(
        name,
        help,
        value -> {
          double number = readNumber(value);
          if (number > Integer.MAX_VALUE) {
            throw new InputException(value + " is too large; the limit is " + Integer.MAX_VALUE);
          }
          if (number != Math.rint(number) || number < least) {
            throw expected("a whole number of at least " + least, value);
          }
          return (int) number;
        });
  }

  /** A list of finite numbers. */
  public static Option<double[]> numbers(String name, String help) {
    return number(name, help).list().map(list -> list.stream().mapToDouble(x -> x).toArray());
  }

  /** A list of this option's values. */
  public Option<List<T>> list() {
    return of(
        name,
        help,
        value -> {
          if (value instanceof List<?> items) {
            return items.stream().map(this::read).toList();
          }
          throw expected("a list in square brackets", value);
        });
  }

  /** This option with a default, given as a user would give the value. */
  public Option<T> withDefault(Object value) {
    return new Option<>(name, help, reader, Settings.normalize(value));
  }

  /** This option, refusing values that fail {@code test} as not being what is {@code wanted}. */
  public Option<T> where(Predicate<T> test, String wanted) {
    return new Option<>(
        name,
        help,
        value -> {
          T read = reader.apply(value);
          if (!test.test(read)) {
            throw expected(wanted, value);
          }
          return read;
        },
        fallback);
  }

  /** This option, converting its value further. */
  public <R> Option<R> map(Function<T, R> conversion) {
    return new Option<>(name, help, reader.andThen(conversion), fallback);
  }

  /** The key, as a table or a flag spells it. */
  public String name() {
    return name;
  }

  /** One line that says what it sets. */
  public String help() {
    return help;
  }

  /** The default, as a user would give it. */
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  T read(Object value) {
    return reader.apply(value);
  }

  private static String readText(Object value) {
    if (value instanceof String || value instanceof Number || value instanceof Path) {
      return value.toString();
    }
    throw expected("text in quotes", value);
  }

  private static double readNumber(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String text) {
      return Scope.number(text);
    }
    throw expected("a number", value);
  }

  private static InputException expected(String wanted, Object value) {
    return new InputException(
        "expected "
            + wanted
            + ", found "
            + (value instanceof Settings ? "a table" : Names.shorten(String.valueOf(value))));
  }
}
