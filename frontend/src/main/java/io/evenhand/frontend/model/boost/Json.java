package io.evenhand.frontend.model.boost;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.text.Text;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A part of a JSON or UBJSON document, which names itself when it is not what was expected.
 *
 * @param content a map, a list, an array of doubles, a string, a double, a boolean, or null
 */
record Json(String name, @Nullable Object content) {
  static final int DEEPEST = 64;

  /** Parses JSON in which, as XGBoost and Python write it, a number may be a bare NaN. */
  static Json parse(String text, String name) {
    return parse(text, name, Budget.unlimited());
  }

  /** The same for a whole file, which may be large. */
  static Json parse(String text, String name, Budget budget) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();
    try (JsonParser parser = factory.createParser(Text.polling(new StringReader(text), budget))) {
      Json whole = new Json(name, read(parser, parser.nextToken()));
      if (parser.nextToken() != null) {
        throw new ModelFault("more text follows the JSON of " + name);
      }
      return whole;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      String cause = String.valueOf(e.getOriginalMessage()).split("[:(\n]", 2)[0].strip();
      throw new ModelFault("the JSON of " + name + " is damaged" + place + ": " + cause);
    } catch (IOException e) {
      throw new ModelFault("the JSON of " + name + " is damaged");
    }
  }

  private static @Nullable Object read(JsonParser parser, @Nullable JsonToken token)
      throws IOException {
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> members = new HashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        members.put(key, read(parser, parser.nextToken()));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
        items.add(read(parser, t));
      }
      return packed(items);
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token.isNumeric() ? (Object) parser.getDoubleValue() : parser.getText();
  }

  /** Most of a model is arrays of numbers, which are kept unboxed. */
  static Object packed(List<@Nullable Object> items) {
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (!(items.get(i) instanceof Double number)) {
        return items;
      }
      numbers[i] = number;
    }
    return numbers;
  }

  boolean exists() {
    return content != null;
  }

  /** A member, which need not exist. */
  Json get(String key) {
    return new Json(key, content instanceof Map<?, ?> members ? members.get(key) : null);
  }

  /** An array's items; none if it does not exist. */
  List<Json> items() {
    if (content instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(number -> new Json(name, number)).toList();
    }
    if (content instanceof List<?> items) {
      return items.stream().map(item -> new Json(name, item)).toList();
    }
    if (content != null) {
      throw expected("an array");
    }
    return List.of();
  }

  /** A string, or a number or boolean as a name. */
  String text() {
    if (content instanceof Double number) {
      return RuntimeNumbers.name(number);
    }
    if (content instanceof String || content instanceof Boolean) {
      return content.toString();
    }
    throw expected("a string");
  }

  List<String> texts() {
    return items().stream().map(Json::text).toList();
  }

  /** A number, which XGBoost often writes as a string, and once wrote as a boolean. */
  double number() {
    if (content instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (content instanceof String text) {
      try {
        return RuntimeNumbers.parse(text);
      } catch (ModelFault fault) {
        throw fault.in(name);
      }
    }
    if (content instanceof Double number) {
      return number;
    }
    throw expected("a number");
  }

  int whole(int otherwise) {
    return exists() ? RuntimeNumbers.whole(number(), name) : otherwise;
  }

  /** An array of numbers; null, as some tools rewrite NaN, is NaN. */
  double[] numbers() {
    return content instanceof double[] numbers
        ? numbers
        : items().stream()
            .mapToDouble(item -> item.exists() ? item.number() : Double.NaN)
            .toArray();
  }

  int[] wholes() {
    return Arrays.stream(numbers())
        .mapToInt(number -> RuntimeNumbers.whole(number, name))
        .toArray();
  }

  /** This array, which must have so many items. */
  Json sized(int count) {
    if (numbers().length != count) {
      throw expected("an array of " + count + " numbers");
    }
    return this;
  }

  private ModelFault expected(String kind) {
    return new ModelFault(Phrases.quote(name) + (exists() ? " is not " + kind : " is missing"));
  }
}
