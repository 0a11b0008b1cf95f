package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Graph.reals;
import static io.evenhand.frontend.model.Graph.texts;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A damaged file is refused as bad input, unless it is still a model; nothing else may happen. */
class DamageTest {
  private static final int MUTATIONS = Integer.getInteger("mutations", 60);
  private static final String ROWS = "x,job,age; 1,cook,30; ?,?,?; -2,clerk,50";
  private static final Pattern TOKEN = Pattern.compile("-?\\d[\\d.E-]*|\\w+");
  private static final String[] ODD =
      texts("0 -1 2 99 2147483647 -2147483648 1e308 1e999 1e-320 NaN x null [] 0.5");

  private static List<Trial> samples() throws IOException {
    return List.of(
        Trial.of(XgBoostTest.NAMED, "x; a; z; ?"),
        Trial.of(XgBoostTest.binary(), "x; 1; ?"),
        Trial.of(LightGbmTest.PANDAS.strip(), "x; a; z; ?"),
        Trial.of(LightGbmTest.LINEAR, ROWS),
        Trial.of(NnetTest.NETWORK, "a,b; 1,2"),
        Trial.of(OnnxNetworkTest.dense().giving("y"), "a,b; 1,2"),
        Trial.of(OnnxPipelineTest.pipeline().giving("label p"), ROWS),
        Trial.of(OnnxTreeTest.binary(Graph.on(1), "BRANCH_LT", 1, reals(0, 1)), ROWS),
        Trial.of(PmmlTreeTest.SETS, ROWS),
        Trial.of(PmmlClassifiersTest.MACHINE, ROWS),
        Trial.of(PmmlClassifiersTest.BAYES, ROWS),
        Trial.of(ExportsTest.file("catboost.json"), "x,z,job,sex,town; 1,?,NA,f,Ulm"),
        Trial.of(ExportsTest.file("platt.onnx"), "x,z,job,sex; 1,2,NA,f"),
        Trial.of(PmmlRegressionTest.GENERAL, ROWS),
        Trial.of(PmmlRegressionTest.NETWORK, ROWS),
        Trial.of(PmmlEnsembleTest.CHAIN, ROWS),
        Trial.of(PmmlFieldsTest.TABLE, ROWS));
  }

  /** The rows' results, or null if the file is refused. */
  private static List<Predictor.Result> outcome(Trial sample, byte[] file) {
    try {
      return Trial.of(file, sample.table()).build().results();
    } catch (InputException refusal) {
      assertFalse(
          refusal.reason().isBlank() || refusal.reason().contains("Exception"), refusal::reason);
      return null;
    } catch (RuntimeException | StackOverflowError crash) {
      throw new AssertionError(new String(file, StandardCharsets.ISO_8859_1), crash);
    }
  }

  @Test
  void aTruncatedFileIsRefused() throws IOException {
    Random random = new Random(1);
    for (Trial sample : samples()) {
      List<Predictor.Result> whole = sample.build().results();
      for (int i = 0; i < MUTATIONS; i++) {
        int length = i < 30 ? sample.file().length - 1 - i : random.nextInt(sample.file().length);
        List<Predictor.Result> cut = outcome(sample, Arrays.copyOf(sample.file(), length));
        // Without its last line, a LightGBM file is one that was not saved from pandas.
        if (cut != null && !cut.equals(whole) && sample.file()[0] == 't') {
          Trial.of(Arrays.copyOf(sample.file(), length), sample.table())
              .assumes("no category names");
          continue;
        }
        assertTrue(
            cut == null || cut.equals(whole),
            () -> new String(sample.file(), 0, length, StandardCharsets.ISO_8859_1));
      }
    }
  }

  @Test
  void aMutatedFileNeverCrashes() throws IOException {
    Random random = new Random(2);
    for (Trial sample : samples()) {
      int refused = 0;
      for (int i = 0; i < MUTATIONS; i++) {
        refused += outcome(sample, withAnotherByte(sample.file(), random)) == null ? 1 : 0;
        refused += outcome(sample, withAnotherToken(sample.file(), random)) == null ? 1 : 0;
      }
      assertTrue(refused > 0 && refused < 2 * MUTATIONS, "some mutants should get past the parser");
    }
  }

  private static byte[] withAnotherByte(byte[] file, Random random) {
    byte[] changed = file.clone();
    int at = random.nextInt(file.length);
    changed[at] =
        (byte) (random.nextBoolean() ? random.nextInt() : changed[at] + random.nextInt(5) - 2);
    return changed;
  }

  /** Replaces a word or number by an odd value, or by another from the same file. */
  private static byte[] withAnotherToken(byte[] file, Random random) {
    String text = new String(file, StandardCharsets.ISO_8859_1);
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    MatchResult old = tokens.get(random.nextInt(tokens.size()));
    String other =
        random.nextBoolean()
            ? ODD[random.nextInt(ODD.length)]
            : tokens.get(random.nextInt(tokens.size())).group();
    return (text.substring(0, old.start()) + other + text.substring(old.end()))
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
