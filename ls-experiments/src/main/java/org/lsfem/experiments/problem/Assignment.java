package org.lsfem.experiments.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lsfem.core.InputException;
import org.lsfem.core.Internal;
import org.lsfem.core.Names;

/**
 * The text {@code KEY=VALUE} of the command line. The key is dotted, with quotes around a part that
 * holds a dot. The value is TOML, or else bare text.
 */
@Internal
public final class Assignment {
  private static final String PART = "\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^.=\"'\\s][^.=]*+))\\s*+";
  private static final Pattern KEY_PART = Pattern.compile(PART);
  private static final Pattern SIDES =
      Pattern.compile("(?s)((?:\"[^\"]*+\"|'[^']*+'|[^=])*+)=(.*)");

  private final String key;
  private final String text;
  private final String where;

  private Assignment(String key, String text, String where) {
    this.key = key;
    this.text = text;
    this.where = where;
  }

  /** Reads {@code KEY=VALUE}; {@code where} is its place for messages, such as "--set". */
  public static Assignment parse(String assignment, String where) {
    Matcher sides = SIDES.matcher(assignment);
    if (!sides.matches() || sides.group(2).isBlank()) {
      throw new InputException(
          where
              + ": expected KEY=VALUE, as in mesh.cells=32, found \""
              + Names.shorten(assignment)
              + "\"");
    }
    return new Assignment(sides.group(1).strip(), sides.group(2).strip(), where);
  }

  /** The dotted key, as it was written. */
  public String key() {
    return key;
  }

  /** The right-hand side as one value. */
  public Object value() {
    return value(text, 0);
  }

  /** The right-hand side as values between commas; commas in brackets or quotes do not count. */
  public List<Object> values() {
    return items(text, 0);
  }

  /** The names in a dotted key. */
  static List<String> path(String key, String where) {
    List<String> names = new ArrayList<>();
    Matcher part = KEY_PART.matcher(key);
    int at = 0;
    while (names.size() < TomlReader.MAX_NESTING && part.region(at, key.length()).lookingAt()) {
      names.add(
          part.group(3) != null
              ? part.group(3).strip()
              : Objects.requireNonNullElse(part.group(1), part.group(2)));
      if (part.end() == key.length()) {
        return names;
      }
      if (key.charAt(part.end()) != '.') {
        break;
      }
      at = part.end() + 1;
    }
    throw new InputException(
        where
            + ": \""
            + Names.shorten(key)
            + "\" is not a key; write one like mesh.cells or boundary.\"wall.1\".value");
  }

  private Object value(String item, int depth) {
    if (depth > TomlReader.MAX_NESTING) {
      throw fault(
          "the lists are nested too deeply; the limit is " + TomlReader.MAX_NESTING + " levels");
    }
    if (item.isEmpty()) {
      throw fault("a value is missing beside a comma");
    }
    // In a shell, # is part of a word and starts no comment.
    boolean hash = Typography.withoutStrings(item).contains("#");
    Optional<Object> toml =
        hash ? Optional.empty() : TomlReader.value(Typography.plain(item), where);
    if (toml.isPresent()) {
      return toml.get();
    }
    boolean list =
        item.startsWith("[") && item.endsWith("]") && next(item, 1, ']') == item.length() - 1;
    return list ? items(item.substring(1, item.length() - 1), depth + 1) : item;
  }

  private List<Object> items(String list, int depth) {
    List<Object> items = new ArrayList<>();
    for (int from = 0; from <= list.length(); ) {
      int to = next(list, from, ',');
      items.add(value(list.substring(from, to).strip(), depth));
      from = to + 1;
    }
    return items;
  }

  /** The index of the next {@code wanted} outside brackets and quotes, or the text's length. */
  private static int next(String text, int from, char wanted) {
    int depth = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == wanted && depth == 0) {
        return i;
      }
      if (c == '"' || c == '\'') {
        i = Math.max(i, text.indexOf(c, i + 1));
      } else if ("([{".indexOf(c) >= 0) {
        depth++;
      } else if (")]}".indexOf(c) >= 0) {
        depth--;
      }
    }
    return text.length();
  }

  private InputException fault(String message) {
    return new InputException(where + ": " + key + ": " + message);
  }
}
