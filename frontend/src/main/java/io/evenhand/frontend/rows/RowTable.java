package io.evenhand.frontend.rows;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose header has been matched with the options and the model, ready to be streamed.
 *
 * @param binding null where the table holds the decisions
 */
public record RowTable(
    TableStream stream, Roles roles, @Nullable Binding binding, AuditOptions columns) {
  /** The outcomes of {@link Counting}. A row with no answer is not selected. */
  public static final int REJECTED = 0;

  public static final int SELECTED = 1;
  public static final int UNANSWERED = 2;

  /** Reads as far as the header. The label is used only if the criterion needs one. */
  public static RowTable open(
      @Nullable Model model,
      String source,
      InputStream data,
      AuditOptions columns,
      boolean labelled,
      Remarks remarks,
      Budget budget)
      throws IOException {
    if ((model == null) == columns.decision().isEmpty()) {
      throw new InputException(
          source, "say who is selected either with --model or with --decision");
    }
    TableStream stream =
        new TableStream(source, data, columns.sheet().orElse(null), budget.memory(), remarks);
    Roles roles = Roles.of(columns, new Header(source, stream.header())).usingLabel(labelled);
    roles.requireGroups(source);
    Binding binding =
        model == null
            ? null
            : model.bind(stream.header(), columns.inputs(), source).withMissing(columns.missing());
    return new RowTable(stream, roles, binding, columns);
  }

  /** Streams the columns of the model and the roles, and some more. See {@link TableStream#run}. */
  public <T, W extends TableStream.Work<T>> TableStream.Done<T, W> run(
      List<String> more, Function<Table, W> prepare, Resources resources) throws IOException {
    List<String> inputs = binding == null ? List.of() : binding.columns();
    return stream.run(
        Stream.of(inputs, roles.columns(), more).flatMap(List::stream).toList(),
        Meaning.of(binding, roles.columns()),
        prepare,
        resources);
  }

  /** The work of an audit, for rows that are coded as those of a table are. */
  public Counting counting(Table head, Budget budget) {
    RowModel model = binding == null ? null : new RowModel(binding, head, columns, false, budget);
    return new Counting(roles, model, new Sorter(roles, head, budget));
  }

  public static int outcome(Outcomes decided, int row) {
    return decided.selected(row) ? SELECTED : decided.answered(row) ? REJECTED : UNANSWERED;
  }

  /** Decides rows and tallies them. */
  public record Counting(Roles roles, @Nullable RowModel model, Sorter sorter)
      implements TableStream.Work<Tally> {
    public Sorter.Sorted sort(Chunk chunk) {
      Outcomes decided = model == null ? null : model.decide(chunk.table());
      return sorter.sort(
          chunk.table(), chunk::line, row -> decided == null ? REJECTED : outcome(decided, row));
    }

    @Override
    public Tally on(Chunk chunk) {
      return new Tally(chunk.table().source(), roles, sort(chunk));
    }

    @Override
    public Tally join(Tally earlier, Tally later) {
      return earlier.add(later);
    }
  }
}
