package org.lsfem.experiments.summary.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lsfem.core.InputException;
import org.lsfem.core.plugin.Settings;

/** JSON to and from nested maps and lists, by Jackson's streaming classes, which load quickly. */
public final class Json {
  // ASCII survives any encoding of standard output.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /**
   * Indented JSON for maps, settings, collections, arrays, numbers and flags. Null, an empty
   * optional and a number that is not finite become {@code null}; anything else becomes its text.
   */
  public static String write(@Nullable Object tree) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withObjectEmptySeparator("")
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(tree, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * The ordered maps, lists, strings, flags and numbers (Integer, Long or Double) of a JSON text. A
   * {@code null} is read as NaN, the number that is written so.
   *
   * @throws InputException if the text is not one whole JSON value
   */
  public static Object read(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      Object tree = read(json.nextToken(), json);
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "more text follows the value");
      }
      return tree;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new InputException("not valid JSON" + line + ": " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(@Nullable Object tree, JsonGenerator json) throws IOException {
    if (tree == null) {
      json.writeNull();
    } else if (tree instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (tree instanceof Collection<?> items) {
      write(items.toArray(), json);
    } else if (tree.getClass().isArray()) {
      json.writeStartArray();
      for (int i = 0; i < Array.getLength(tree); i++) {
        write(Array.get(tree, i), json);
      }
      json.writeEndArray();
    } else if (tree instanceof Number number) {
      if (Double.isFinite(number.doubleValue())) {
        json.writeNumber(number.toString());
      } else {
        json.writeNull();
      }
    } else if (tree instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (tree instanceof Settings settings) {
      write(settings.toMap(), json);
    } else if (tree instanceof Optional<?> optional) {
      write(optional.orElse(null), json);
    } else if (tree instanceof OptionalDouble optional) {
      write(optional.orElse(Double.NaN), json);
    } else {
      json.writeString(tree.toString());
    }
  }

  private static Object read(@Nullable JsonToken token, JsonParser json) throws IOException {
    if (token == null) {
      throw new JsonParseException(json, "the text is empty");
    }
    return switch (token) {
      case START_OBJECT -> {
        Map<String, Object> map = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          map.put(key, read(json.nextToken(), json));
        }
        yield map;
      }
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          list.add(read(json.currentToken(), json));
        }
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> Double.NaN;
      default -> json.getText();
    };
  }
}
