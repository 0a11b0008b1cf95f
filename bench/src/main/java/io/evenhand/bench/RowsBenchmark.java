package io.evenhand.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.evenhand.Classifier;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Flips;
import io.evenhand.api.Options;
import io.evenhand.api.Predictions;
import io.evenhand.api.Result;
import io.evenhand.solver.Budget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Rows of 20 columns through 100 trees of depth 6, on all cores and in a heap of 256 MB. The first
 * iteration of a fork is cold. The table repeats some rows, whose decisions are worked out here.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
@Fork(value = 1, jvmArgsAppend = "-Xmx256m")
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class RowsBenchmark {
  private static final int COLUMNS = 20;
  private static final int TREES = 100;
  private static final int FORKS = 63;
  private static final int DISTINCT = 50_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final AuditOptions BY_SEX = AuditOptions.defaults().withSensitive("x0 > 0");

  @Param({"1000000", "10000000"})
  public int rows;

  private final SplittableRandom random = new SplittableRandom(1);
  private Classifier model;
  private byte[] body;
  private long selected;

  @Setup
  public void make() throws IOException {
    double[][] cells = new double[DISTINCT][COLUMNS];
    StringBuilder text = new StringBuilder();
    for (double[] row : cells) {
      Arrays.setAll(row, i -> random.nextInt(-99_999, 100_000) / 1000.0);
      text.append(joined(COLUMNS, ",", i -> row[i])).append('\n');
    }
    body = text.toString().getBytes(US_ASCII);
    long[] scores = new long[DISTINCT];
    String file =
        "tree\nversion=v4\nnum_class=1\nnum_tree_per_iteration=1\nlabel_index=0\nmax_feature_idx=19\nobjective=binary sigmoid:1\n"
            + ("feature_names=" + joined(COLUMNS, " ", i -> "x" + i) + "\n")
            + ("feature_infos=" + joined(COLUMNS, " ", i -> "[-100:100]") + "\n\n")
            + joined(TREES, "", i -> tree(i, cells, scores))
            + "end of trees\n";
    model = Classifier.read("trees.txt", new ByteArrayInputStream(file.getBytes(US_ASCII)));
    selected = Arrays.stream(scores).filter(score -> score > 0).count() * (rows / DISTINCT);
  }

  /** A full tree in LightGBM's format, whose leaves are added to the rows' scores. */
  private String tree(int number, double[][] cells, long[] scores) {
    int[] features = random.ints(FORKS, 0, COLUMNS).toArray();
    double[] cuts = random.ints(FORKS, -128, 128).mapToDouble(i -> i / 2.0).toArray();
    int[] leaves = random.ints(FORKS + 1, -100_000, 100_000).toArray();
    for (int row = 0; row < DISTINCT; row++) {
      int node = 0;
      while (node < FORKS) {
        node = 2 * node + (cells[row][features[node]] <= cuts[node] ? 1 : 2);
      }
      scores[row] += leaves[node - FORKS];
    }
    IntFunction<Object> child = node -> node < FORKS ? node : FORKS - 1 - node;
    return ("Tree=" + number + "\nnum_leaves=64\nnum_cat=0")
        + ("\nsplit_feature=" + joined(FORKS, " ", i -> features[i]))
        + ("\nthreshold=" + joined(FORKS, " ", i -> cuts[i]))
        + ("\ndecision_type=" + joined(FORKS, " ", i -> 2))
        + ("\nleft_child=" + joined(FORKS, " ", i -> child.apply(2 * i + 1)))
        + ("\nright_child=" + joined(FORKS, " ", i -> child.apply(2 * i + 2)))
        + ("\nleaf_value=" + joined(FORKS + 1, " ", i -> leaves[i] / 1048576.0))
        + "\nshrinkage=1\n\n";
  }

  private static String joined(int count, String between, IntFunction<Object> item) {
    return IntStream.range(0, count)
        .mapToObj(item)
        .map(String::valueOf)
        .collect(Collectors.joining(between));
  }

  private InputStream table(int length) {
    List<InputStream> parts = new ArrayList<>();
    parts.add(
        new ByteArrayInputStream((joined(COLUMNS, ",", i -> "x" + i) + "\n").getBytes(US_ASCII)));
    for (int i = 0; i < length / DISTINCT; i++) {
      parts.add(new ByteArrayInputStream(body));
    }
    return new SequenceInputStream(Collections.enumeration(parts));
  }

  private long checked(long found) {
    if (found != selected) {
      throw new IllegalStateException(found + " rows were selected, not " + selected);
    }
    return found;
  }

  @Benchmark
  public long audit() throws IOException {
    Options options = Options.auditDefaults().withExecutor(ForkJoinPool.commonPool(), CORES);
    Result result = model.auditRows("rows.csv", table(rows), BY_SEX, options);
    return checked(
        result.fairness().orElseThrow().disparities().get(0).groups().stream()
            .mapToLong(group -> group.rows().orElseThrow().hits())
            .sum());
  }

  @Benchmark
  public long predict() throws IOException {
    Predictions found =
        model.predict(
            "rows.csv", table(rows), BY_SEX, Budget.unlimited(), ForkJoinPool.commonPool(), CORES);
    return checked(IntStream.range(0, found.size()).filter(found::selected).count());
  }

  /** A tenth as many rows, each proved or flipped under the drift of three columns. */
  @Benchmark
  public long vary() throws IOException {
    Options options =
        Options.auditDefaults()
            .withExecutor(ForkJoinPool.commonPool(), CORES)
            .withWidth(0)
            .withTimeout(Duration.ofHours(1));
    Result result =
        model.auditRows("rows.csv", table(rows / 10), BY_SEX.withVary("x1=5%,x2=1,x3=2"), options);
    long always = 0;
    long sometimes = 0;
    for (Flips.Group group : result.findings().get(0).flips().orElseThrow().groups()) {
      always += group.always();
      sometimes += group.sometimes();
    }
    if (result.stop().isPresent() || always > selected / 10 || always + sometimes < selected / 10) {
      throw new IllegalStateException(
          always + " always and " + sometimes + " sometimes: " + result);
    }
    return sometimes;
  }
}
