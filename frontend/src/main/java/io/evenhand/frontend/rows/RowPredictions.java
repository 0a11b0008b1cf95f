package io.evenhand.frontend.rows;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Predictions;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Model;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** A model's decisions on every row of a table, in ten bytes a row. */
public final class RowPredictions implements Predictions {
  private final List<Outcomes> parts;

  /** The first row of each part, and then the number of rows. */
  private final int[] starts;

  private final Remarks remarks;

  private record Predicting(RowModel model) implements TableStream.Work<List<Outcomes>> {
    @Override
    public List<Outcomes> on(TableStream.Chunk chunk) {
      return new ArrayList<>(List.of(model.decide(chunk.table())));
    }

    @Override
    public List<Outcomes> join(List<Outcomes> earlier, List<Outcomes> later) {
      earlier.addAll(later);
      return earlier;
    }
  }

  private RowPredictions(List<Outcomes> all, RowModel model, Remarks remarks) {
    this.remarks = remarks;
    parts = all.stream().filter(part -> part.size() > 0).toList();
    starts = new int[parts.size() + 1];
    long unanswered = 0;
    for (int i = 0; i < parts.size(); i++) {
      Outcomes part = parts.get(i);
      starts[i + 1] = starts[i] + part.size();
      for (int row = 0; row < part.size(); row++) {
        unanswered += part.answered(row) ? 0 : 1;
      }
    }
    model.tell(unanswered, remarks);
  }

  /** Holds the columns that a model needs, so that a stream is never read twice. */
  public static Predictions held(
      Model model, String source, InputStream data, AuditOptions options, Budget budget)
      throws IOException {
    Remarks remarks = new Remarks();
    CsvReader reader = new CsvReader(source, data, options.sheet().orElse(null), remarks);
    Binding binding =
        model.bind(reader.header(), options.inputs(), source).withMissing(options.missing());
    Table table = reader.read(binding.columns(), Meaning.of(binding, List.of()), budget);
    RowModel decider = new RowModel(binding, table, options, true, budget);
    return new RowPredictions(List.of(decider.decide(table)), decider, remarks);
  }

  /** Streams the columns that a model needs, and decides each row. */
  public static Predictions of(
      Model model, String source, InputStream data, AuditOptions options, Resources resources)
      throws IOException {
    Remarks remarks = new Remarks();
    TableStream table =
        new TableStream(
            source, data, options.sheet().orElse(null), resources.budget().memory(), remarks);
    Binding binding =
        model.bind(table.header(), options.inputs(), source).withMissing(options.missing());
    TableStream.Done<List<Outcomes>, Predicting> done =
        table.run(
            binding.columns(),
            Meaning.of(binding, List.of()),
            head -> new Predicting(new RowModel(binding, head, options, true, resources.budget())),
            resources);
    return new RowPredictions(done.total(), done.work().model, remarks);
  }

  @Override
  public int size() {
    return starts[parts.size()];
  }

  private int partOf(int row) {
    int found = Arrays.binarySearch(starts, Objects.checkIndex(row, size()));
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public boolean selected(int row) {
    int part = partOf(row);
    return parts.get(part).selected(row - starts[part]);
  }

  @Override
  public OptionalDouble score(int row) {
    int part = partOf(row);
    double score = parts.get(part).score(row - starts[part]);
    return Double.isFinite(score) ? OptionalDouble.of(score) : OptionalDouble.empty();
  }

  @Override
  public List<String> assumptions() {
    return remarks.notes();
  }

  @Override
  public List<String> warnings() {
    return remarks.warnings();
  }
}
