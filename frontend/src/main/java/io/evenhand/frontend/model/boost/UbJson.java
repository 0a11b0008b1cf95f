package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads Universal Binary JSON, in which numbers are big-endian and arrays may be typed. Jackson,
 * which parses the text form, has no module for it.
 */
final class UbJson {
  private final ByteBuffer bytes;
  private final Budget budget;

  private UbJson(byte[] bytes, Budget budget) {
    this.budget = budget;
    this.bytes = ByteBuffer.wrap(bytes);
  }

  static Json parse(byte[] bytes, String name, Budget budget) {
    UbJson reader = new UbJson(bytes, budget);
    return new Json(name, reader.value(reader.marker(), 0));
  }

  private ModelFault fault(String cause) {
    return new ModelFault("the UBJSON is damaged at byte " + bytes.position() + ": " + cause);
  }

  private ByteBuffer need(int count) {
    if (bytes.remaining() < count) {
      throw fault("the file ends too soon");
    }
    return bytes;
  }

  private char marker() {
    return (char) (need(1).get() & 0xFF);
  }

  private boolean accept(char marker) {
    boolean found = need(1).get(bytes.position()) == marker;
    bytes.position(bytes.position() + (found ? 1 : 0));
    return found;
  }

  private @Nullable Object value(char marker, int depth) {
    return switch (marker) {
      case 'Z' -> null;
      case 'T', 'F' -> marker == 'T';
      case 'C' -> String.valueOf(marker());
      case 'S' -> string();
      case 'H' -> RuntimeNumbers.parse(string());
      case '[', '{' -> container(marker == '{', depth + 1);
      default -> number(marker);
    };
  }

  private double number(char marker) {
    return switch (marker) {
      case 'i' -> need(1).get();
      case 'U' -> need(1).get() & 0xFF;
      case 'I' -> need(2).getShort();
      case 'l' -> need(4).getInt();
      case 'L' -> (double) need(8).getLong();
      case 'd' -> need(4).getFloat();
      case 'D' -> need(8).getDouble();
      default -> throw fault("the type " + Phrases.quote(String.valueOf(marker)) + " is unknown");
    };
  }

  /** A count of things that take a byte or more each. */
  private int length() {
    double length = number(marker());
    if (!(length >= 0 && length <= bytes.remaining())) {
      throw fault("a length runs past the end of the file");
    }
    return (int) length;
  }

  private String string() {
    byte[] text = new byte[length()];
    bytes.get(text);
    return new String(text, StandardCharsets.UTF_8);
  }

  private Object container(boolean keyed, int depth) {
    if (depth > Json.DEEPEST) {
      throw fault("it is nested too deeply");
    }
    char type = accept('$') ? marker() : 0;
    if ("ZTF".indexOf(type) >= 0) {
      throw fault("an array has items of no size");
    }
    int count = accept('#') ? length() : -1;
    Map<String, @Nullable Object> members = new HashMap<>();
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = 0; count < 0 ? !accept(keyed ? '}' : ']') : i < count; i++) {
      if (i % 1024 == 0) {
        budget.spend(0);
      }
      String key = keyed ? string() : "";
      Object item = value(type == 0 ? marker() : type, depth);
      if (keyed) {
        members.put(key, item);
      } else {
        items.add(item);
      }
    }
    return keyed ? members : Json.packed(items);
  }
}
