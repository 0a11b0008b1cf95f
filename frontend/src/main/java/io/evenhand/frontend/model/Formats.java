package io.evenhand.frontend.model;

import io.evenhand.frontend.model.boost.LightGbm;
import io.evenhand.frontend.model.boost.XgBoost;
import io.evenhand.frontend.model.nnet.Nnet;
import io.evenhand.frontend.model.onnx.Onnx;
import io.evenhand.frontend.model.pmml.Pmml;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.text.Text;
import io.evenhand.solver.Budget;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Tells a model's format from its first bytes, and says what to do with files of other kinds. */
final class Formats {
  private static final String SUPPORTED =
      "ONNX, PMML, XGBoost JSON or UBJSON, LightGBM text, CatBoost JSON and .nnet";

  private static final Pattern UBJSON = Pattern.compile("\\{[LliUI#$]");
  private static final Pattern JSON = Pattern.compile("\\s*+(\\{|\\[\\s*+[{\"])");
  private static final Pattern LIGHTGBM = Pattern.compile("\\s*+tree\\s*?[\r\n]");
  private static final Pattern NNET =
      Pattern.compile("\\s*+(//|(\\d++ *+, *+){3}\\d++[ ,]*+[\r\n])");
  private static final Pattern XML = Pattern.compile("\\s*+<");

  /** The key of an ONNX model's first field. */
  private static final char IR_VERSION = 8;

  private Formats() {}

  static Scorer read(byte[] bytes, Function<String, byte[]> sides, Budget budget) {
    if (bytes.length == 0) {
      throw new ModelFault("the file is empty");
    }
    String raw = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
    if (UBJSON.matcher(raw).lookingAt()) {
      return XgBoost.readBinary(bytes, budget);
    }
    if (raw.charAt(0) == IR_VERSION) {
      return Onnx.read(bytes, sides, budget);
    }
    String start = Text.decode(Arrays.copyOf(bytes, raw.length()));
    if (JSON.matcher(start).lookingAt()) {
      return XgBoost.read(Text.decode(bytes, budget), budget);
    }
    if (LIGHTGBM.matcher(start).lookingAt()) {
      return LightGbm.read(Text.decode(bytes, budget), budget);
    }
    if (NNET.matcher(start).lookingAt()) {
      return Nnet.read(Text.decode(bytes, budget), budget);
    }
    if (XML.matcher(start).lookingAt()) {
      return Pmml.read(Text.decode(bytes, budget), budget);
    }
    throw new ModelFault(advice(raw) + "; Evenhand reads " + SUPPORTED);
  }

  private static String advice(String start) {
    if (start.charAt(0) == 0x80) {
      return "this is a Python pickle, which only Python can load: export the model";
    }
    if (start.startsWith("PK")) {
      return "this is a zip archive, as PyTorch and Keras save: unpack it, or export to ONNX";
    }
    if (start.startsWith("HDF", 1)) {
      return "this is an HDF5 file, as Keras saves: export the model to ONNX";
    }
    if (start.startsWith("\u001f\u008b")) {
      return "this is a compressed file: unpack it";
    }
    if (start.startsWith("binf") || start.contains("gbtree")) {
      return "this is XGBoost's old binary format: save the model again as .json or .ubj";
    }
    if (start.startsWith("CBM1")) {
      return "this is CatBoost's binary format: save the model again with format=\"json\"";
    }
    if (start.startsWith("booster[")) {
      return "this is an XGBoost dump, which lacks the base score: use save_model";
    }
    if (start.startsWith("version https://git-lfs")) {
      return "this is a Git LFS pointer: fetch the file itself";
    }
    return "this is not a model file of a known format";
  }
}
