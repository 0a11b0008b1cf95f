package io.evenhand.frontend.model.value;

import io.evenhand.frontend.text.Padding;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which two spellings can be alike, from strict to loose. */
public enum Likeness {
  PADDING,
  CASE,
  NUMBER,
  PUNCTUATION;

  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}<>+]");
  private static final Pattern NO_FRACTION = Pattern.compile("\\.0*$");

  /** What alike spellings share; null where the text is like no other. */
  @Nullable String key(String text) {
    String bare = Padding.removed(text);
    return switch (this) {
      case PADDING -> bare;
      case CASE -> folded(bare);
      case NUMBER ->
          Double.isNaN(RuntimeNumbers.spelt(bare))
              ? null
              : RuntimeNumbers.name(RuntimeNumbers.spelt(bare));
      case PUNCTUATION -> unpunctuated(bare).replaceFirst("^_(?=\\p{L})", "");
    };
  }

  /** The usual spellings that have a key, to try against hashes. */
  Stream<String> guesses(String cell, String key) {
    Stream<String> bare =
        switch (this) {
          case PADDING, PUNCTUATION -> Stream.of(Padding.removed(cell));
          case CASE ->
              Stream.of(
                  key,
                  key.toUpperCase(Locale.ROOT),
                  key.isEmpty()
                      ? key
                      : key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1));
          case NUMBER ->
              Stream.of(
                  key, key + ".0", key.equals("1") ? "True" : key.equals("0") ? "False" : key);
        };
    return bare.flatMap(text -> Stream.of(text, " " + text, text + " "));
  }

  /** Whether no training data would have both: not so for a and A, or for 1 and 01. */
  static boolean isSlip(String cell, String name) {
    return (name.length() > 1 && folded(cell).equals(folded(name)))
        || NO_FRACTION
            .matcher(cell)
            .replaceFirst("")
            .equals(NO_FRACTION.matcher(name).replaceFirst(""));
  }

  /** The text in lower case and ordinary width, without a final full stop. */
  public static String folded(String text) {
    String key = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return key.length() > 1 && key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }

  /** Exporters turn spaces and hyphens into underscores or dots; people change the letter case. */
  public static String unpunctuated(String name) {
    return SIGNS.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceAll("_");
  }
}
