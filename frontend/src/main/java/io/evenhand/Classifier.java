package io.evenhand;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Predictions;
import io.evenhand.api.Result;
import io.evenhand.frontend.audit.Audit;
import io.evenhand.frontend.audit.PopulationSource.Data;
import io.evenhand.frontend.audit.PopulationSource.Fitted;
import io.evenhand.frontend.audit.PopulationSource.Given;
import io.evenhand.frontend.audit.PopulationSource.Rows;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.rows.RowPredictions;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.text.Room;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * A trained model, to audit and to predict with. It is immutable, and may be used from any thread.
 *
 * <pre>{@code
 * Classifier model = Classifier.read("credit.onnx", modelStream);
 * AuditOptions columns = AuditOptions.defaults().withSensitive("sex");
 * Result result = model.audit("applicants.csv", csvStream, columns, Options.auditDefaults());
 * }</pre>
 *
 * <p>Each stream comes with a name, which is used only in messages. Streams are left open. Whatever
 * is refused throws {@link InputException}.
 */
public final class Classifier {
  /** The most bytes of a model, with the files beside it. */
  private static final int SIZE_LIMIT = 1 << 29;

  private final String name;
  private final Model model;

  private Classifier(String name, Model model) {
    this.name = name;
    this.model = model;
  }

  /** The files beside a model. */
  @FunctionalInterface
  public interface Folder {
    /**
     * Opens a file, which is closed once it has been read.
     *
     * @param path as the model names it: relative to the model's folder, with no step upwards
     */
    InputStream open(String path) throws IOException;
  }

  /**
   * Reads an ONNX, PMML, XGBoost, LightGBM, CatBoost or .nnet model, which is recognised by its
   * content.
   */
  public static Classifier read(String name, InputStream in) throws IOException {
    return new Classifier(
        name, Room.toRead(name, () -> Model.read(bytes(name, in, SIZE_LIMIT), name)));
  }

  /** The same for a model whose weights may be in files beside it, as PyTorch exports them. */
  public static Classifier read(String name, InputStream in, Folder folder) throws IOException {
    return read(name, in, folder, Budget.unlimited());
  }

  /**
   * The same within a budget.
   *
   * @throws Budget.ExhaustedException if it ends
   */
  public static Classifier read(String name, InputStream in, Folder folder, Budget budget)
      throws IOException {
    byte[] bytes = bytes(name, in, SIZE_LIMIT);
    int[] room = {SIZE_LIMIT - bytes.length};
    Function<String, byte[]> sides =
        path -> {
          try (InputStream side = folder.open(path)) {
            byte[] weights = bytes(name, side, room[0]);
            room[0] -= weights.length;
            return weights;
          } catch (IOException e) {
            throw new InputException(
                name,
                "its weights, in " + Phrases.quote(path) + ", cannot be read: " + e.getMessage());
          }
        };
    return new Classifier(name, Room.toRead(name, () -> Model.read(bytes, name, sides, budget)));
  }

  private static byte[] bytes(String name, InputStream in, int room) throws IOException {
    byte[] bytes = Room.toRead(name, () -> in.readNBytes(room + 1));
    if (bytes.length > room) {
      throw new InputException(name, "larger than the limit of " + (SIZE_LIMIT >> 20) + " MiB");
    }
    return bytes;
  }

  /**
   * Fits a population to a CSV or TSV table and verifies the model on it. Reading and fitting count
   * against the timeout.
   */
  public Result audit(String dataName, InputStream data, AuditOptions columns, Options options)
      throws IOException {
    return Audit.run(name, model, new Fitted(new Data(dataName, data)), columns, options);
  }

  /**
   * Counts the model's decisions on a table's rows, which are themselves the population. The table
   * is streamed, on the options' executor if they have one.
   */
  public Result auditRows(String dataName, InputStream data, AuditOptions columns, Options options)
      throws IOException {
    return Audit.run(name, model, new Rows(new Data(dataName, data)), columns, options);
  }

  /**
   * Moves the one cut-off that all groups share to the fair one that changes the fewest decisions
   * on a table's rows. See {@link Result#repair}. The table is read more than once, so a stream is
   * kept in memory.
   */
  public Result repair(String dataName, InputStream data, AuditOptions columns, Options options)
      throws IOException {
    return Audit.repair(name, model, new Data(dataName, data), columns, options);
  }

  /** Verifies the model on a population, whose variables stand for the columns. */
  public Result audit(Population population, AuditOptions columns, Options options) {
    try {
      return Audit.run(name, model, new Given(population.subject(), null), columns, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Verifies the model on a population, and shows a table's rates beside the proved ones. */
  public Result audit(
      Population population,
      String dataName,
      InputStream data,
      AuditOptions columns,
      Options options)
      throws IOException {
    return Audit.run(
        name, model, new Given(population.subject(), new Data(dataName, data)), columns, options);
  }

  /** Decides each row of a table. Only the inputs, the favourable class and the cutoff apply. */
  public Predictions predict(String dataName, InputStream data, AuditOptions columns)
      throws IOException {
    return predict(dataName, data, columns, Budget.unlimited());
  }

  /**
   * The same within a budget.
   *
   * @throws Budget.ExhaustedException if it ends
   */
  public Predictions predict(String dataName, InputStream data, AuditOptions columns, Budget budget)
      throws IOException {
    return Room.toRead(dataName, () -> RowPredictions.held(model, dataName, data, columns, budget));
  }

  /**
   * The same as a stream, with up to so many threads at once, the calling one included. It holds no
   * columns, and so may refuse a long stream that it has to read twice.
   */
  public Predictions predict(
      String dataName,
      InputStream data,
      AuditOptions columns,
      Budget budget,
      Executor executor,
      int workers)
      throws IOException {
    return Room.toRead(
        dataName,
        () ->
            RowPredictions.of(
                model, dataName, data, columns, new Resources(budget, executor, workers)));
  }
}
