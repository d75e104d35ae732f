package org.lsfem.core.plugin;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.Names;

/**
 * An immutable table of a problem, whose values remember where they were written. A value is text,
 * a number, a flag, a list, a table, or an object that a Java caller gave. Keys match in any letter
 * case and keep their order.
 */
public final class Settings {
  private static final Settings EMPTY = new Settings(Route.ROOT, "", Map.of());

  private final Route path;
  private final String origin;
  private final Map<String, Entry> entries;

  private record Entry(Object value, String origin) {}

  /** The way to a key: its dotted name as it was asked for, and its parts as they were written. */
  private record Route(String name, List<String> keys) {
    static final Route ROOT = new Route("", List.of());
  }

  private Settings(Route path, String origin, Map<String, Entry> entries) {
    this.path = path;
    this.origin = origin;
    this.entries = entries;
  }

  /** A table with no keys. */
  public static Settings empty() {
    return EMPTY;
  }

  /** A table with no keys, whose messages name {@code origin}, such as a file. */
  public static Settings empty(String origin) {
    return new Settings(Route.ROOT, origin, Map.of());
  }

  /**
   * Sets exactly this key, whatever dots or letter case it has. {@code where} is its place for
   * messages, such as "plate.toml:7".
   */
  public Settings withExact(String key, Object value, String where) {
    Map<String, Entry> copy = new LinkedHashMap<>(entries);
    copy.put(key, new Entry(normalize(value), where));
    return new Settings(path, origin, copy);
  }

  /** Sets a dotted key such as "mesh.cells", making tables as needed. */
  public Settings with(String dottedKey, Object value) {
    return with(Splitter.on('.').splitToList(dottedKey), value, "");
  }

  /** Sets the key at the end of a path of tables; {@code where} is its place for messages. */
  public Settings with(List<String> keys, Object value, String where) {
    String key = written(keys.get(0));
    if (keys.size() == 1) {
      return withExact(key, value, where);
    }
    Entry old = entries.get(key);
    return withExact(
        key,
        table(key).with(keys.subList(1, keys.size()), value, where),
        old == null ? where : old.origin);
  }

  /** Removes a key of this table. */
  public Settings without(String key) {
    Map<String, Entry> copy = new LinkedHashMap<>(entries);
    copy.remove(written(key));
    return new Settings(path, origin, copy);
  }

  /** The keys, as they were written. */
  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  /** Whether the key is given. */
  public boolean has(String key) {
    return entries.containsKey(written(key));
  }

  /** The stored value of a key. */
  public Optional<Object> value(String key) {
    return Optional.ofNullable(entries.get(written(key))).map(Entry::value);
  }

  /** The table under a key; empty if the key is not given. */
  public Settings table(String key) {
    Entry entry = entries.get(written(key));
    if (entry == null) {
      return new Settings(pathTo(key), origin, Map.of());
    }
    if (entry.value instanceof Settings table) {
      return new Settings(pathTo(key), entry.origin, table.entries);
    }
    throw fault(
        key,
        "expected a table; write [" + name(key) + "] on a line of its own, and its keys below");
  }

  /** An option's value, or its default, if it has either. */
  public <T> Optional<T> find(Option<T> option) {
    return value(option.name())
        .or(option::defaultValue)
        .map(value -> at(option.name(), () -> option.read(value)));
  }

  /** An option's value, or its default. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(() -> fault(option.name(), "this key is missing (" + option.help() + ")"));
  }

  /** Refuses any key that is not one of {@code options}, and any value that they cannot read. */
  public void allow(Collection<? extends Option<?>> options) {
    List<String> known = options.stream().<String>map(Option::name).distinct().toList();
    Set<String> seen = new HashSet<>();
    entries.forEach(
        (key, entry) -> {
          String name =
              Names.match(key, known)
                  .orElseThrow(
                      () ->
                          unknown(
                              key,
                              Names.unknown(
                                  entry.value instanceof Settings ? "table" : "key", key, known)));
          if (!seen.add(name)) {
            throw fault(key, "given twice, in different letter case; remove one");
          }
        });
    options.forEach(this::find);
  }

  /** This table with the default of each option that it does not give. */
  public Settings withDefaults(Collection<? extends Option<?>> options) {
    Settings full = this;
    for (Option<?> option : options) {
      if (!full.has(option.name()) && option.defaultValue().isPresent()) {
        full = full.withExact(option.name(), option.defaultValue().get(), origin);
      }
    }
    return full;
  }

  /** Runs {@code work}, putting the place of {@code key} before the message of any bad input. */
  public <T> T at(String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      InputException placed = fault(key, String.valueOf(e.getMessage()));
      placed.initCause(e);
      throw placed;
    }
  }

  /** An error about one key, given or not. */
  public InputException fault(String key, String message) {
    return new KeyException(pathTo(key).keys, false, place(key) + ": " + message);
  }

  /** An error about a key that nothing reads here. A sweep drops it if another run reads it. */
  @Internal
  public InputException unknown(String key, String message) {
    return new KeyException(pathTo(key).keys, true, place(key) + ": " + message);
  }

  /** An error about this table as a whole. */
  public InputException fault(String message) {
    return new InputException(
        (origin.isEmpty() ? "" : origin + ": ")
            + (path.name.isEmpty() ? "" : "[" + path.name + "]: ")
            + message);
  }

  /** Where a key was written and its full name, such as "plate.toml:7: equation.source". */
  public String place(String key) {
    Entry entry = entries.get(written(key));
    String where = entry == null ? origin : entry.origin;
    return (where.isEmpty() ? "" : where + ": ") + name(key);
  }

  /** The table as nested maps and lists. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    entries.forEach((key, entry) -> map.put(key, plain(entry.value)));
    return map;
  }

  @Override
  public String toString() {
    return toMap().toString();
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Settings::plain).toList();
    }
    return value instanceof Settings table ? table.toMap() : value;
  }

  /** Stores arrays as lists and maps as tables. */
  static Object normalize(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Object[] items) {
      return normalize(Arrays.asList(items));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Settings::normalize).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Settings table = EMPTY;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        table = table.withExact(entry.getKey().toString(), entry.getValue(), "");
      }
      return table;
    }
    return value;
  }

  private String written(String key) {
    return Names.match(key, entries.keySet()).orElse(key);
  }

  private Route pathTo(String key) {
    return new Route(
        name(key), Stream.concat(path.keys.stream(), Stream.of(written(key))).toList());
  }

  private String name(String key) {
    return path.name.isEmpty() ? key : path.name + "." + key;
  }
}
