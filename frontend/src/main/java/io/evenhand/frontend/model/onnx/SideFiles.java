package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.text.Phrases;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The files beside a model that hold its larger tensors. They are read with it, each once. */
final class SideFiles {
  // The fields of a TensorProto, and of an entry of its external_data.
  private static final int EXTERNAL_DATA = 13;
  private static final int DATA_LOCATION = 14;
  private static final int KEY = 1;
  private static final int VALUE = 2;

  private final Map<String, byte[]> files = new HashMap<>();

  SideFiles(List<Message> tensors, Function<String, byte[]> reader) {
    for (Message tensor : tensors) {
      if (holds(tensor)) {
        files.computeIfAbsent(location(tensor), reader);
      }
    }
  }

  static boolean holds(Message tensor) {
    return tensor.integer(DATA_LOCATION) != 0;
  }

  private static String entry(Message tensor, String key) {
    return tensor.messages(EXTERNAL_DATA).stream()
        .filter(entry -> entry.text(KEY).equals(key))
        .map(entry -> entry.text(VALUE))
        .findFirst()
        .orElse("");
  }

  /** A path that stays within the model's folder on any system, as far as its text shows. */
  private static String location(Message tensor) {
    String path = entry(tensor, "location");
    List<String> steps = List.of(path.split("[/\\\\]", -1));
    if (steps.contains("")
        || path.contains(":")
        || path.chars().anyMatch(Character::isISOControl)
        || steps.stream().anyMatch(step -> step.strip().startsWith(".."))) {
      throw new ModelFault(
          "its weights are said to be in "
              + Phrases.quote(path)
              + ", but only files within the model's own folder are read");
    }
    return path;
  }

  ByteBuffer bytes(Message tensor) {
    String path = location(tensor);
    byte[] file = files.getOrDefault(path, new byte[0]);
    long start = count(tensor, "offset", 0);
    long length = count(tensor, "length", file.length - start);
    if (length < 0 || start + length > file.length) {
      throw new ModelFault(
          "the weights run past the end of "
              + Phrases.quote(path)
              + "; is it cut short, or another model's?");
    }
    return ByteBuffer.wrap(file, (int) start, (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long count(Message tensor, String key, long otherwise) {
    String text = entry(tensor, key);
    if (!text.matches("[0-9]{0,15}")) {
      throw new ModelFault("the " + key + " of some weights is " + Phrases.quote(text));
    }
    return text.isEmpty() ? otherwise : Long.parseLong(text);
  }
}
