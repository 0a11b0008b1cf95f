package io.evenhand.frontend.data;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.data.TableStream.Done;
import io.evenhand.frontend.data.TableStream.Work;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a stream. Each worker takes a block, splits it into cells, has the censuses give
 * them their meaning, and does the work on them. Only the taking and the censuses are under a lock.
 * The first blocks are all counted before any work is prepared, so most tables need only one.
 */
final class Pass<T, W extends Work<T>> {
  private static final int HEAD_BLOCKS = 12;

  /** A worker holds a block and its columns, and what the work needs: about this many bytes. */
  private static final long WORKER_BYTES = 24 << 20;

  /** A block's cells. */
  private static final class Split {
    final List<Slice> slices = new ArrayList<>();
    int index;
    int[] lines = {};
  }

  private final CsvReader reader;
  private final List<CellCensus> columns;
  private final int[] positions;
  private final Function<Table, W> prepare;
  private final Resources resources;

  /** Whether the censuses already hold the whole table. */
  private final boolean counted;

  private final Map<Integer, Split> head = new TreeMap<>();
  private final Map<Integer, T> unjoined = new HashMap<>();
  private final Map<Integer, InputException> faults = new TreeMap<>();
  private final Map<String, Integer> skipped = new TreeMap<>();
  private int taken;
  private int joined;
  private volatile int usual;
  private volatile boolean stopped;
  private @Nullable T total;
  private @Nullable W work;
  private List<Object> preparedFor = List.of();

  /** Whether the work is void, and only the censuses go on. */
  private boolean spoilt;

  Pass(
      CsvReader reader,
      List<CellCensus> columns,
      boolean counted,
      Function<Table, W> prepare,
      Resources resources) {
    this.reader = reader;
    this.columns = columns;
    this.counted = counted;
    this.prepare = prepare;
    this.resources =
        resources.atMost((int) Math.min(1024, resources.budget().memory() / 2 / WORKER_BYTES));
    positions = reader.positions(columns.stream().map(column -> column.name).toList());
  }

  /** Null if the work must be done again. */
  @Nullable Done<T, W> run(Remarks remarks) {
    boolean more = true;
    while (more && usual == 0) {
      more = step(true);
    }
    if (!reader.hasEnded()) {
      share(() -> step(true));
    }
    boolean whole = reader.hasEnded() || counted;
    throwFirstFault();
    if (usual == 0) {
      throw reader.noRows();
    }
    if (whole) {
      parse(remarks);
    }
    List<Split> first = List.copyOf(head.values());
    AtomicInteger next = new AtomicInteger();
    resources
        .atMost(whole && !counted ? first.size() : Integer.MAX_VALUE)
        .share(
            worker ->
                repeat(
                    () -> {
                      int i = next.getAndIncrement();
                      if (i < first.size()) {
                        work(first.get(i), whole);
                      }
                      return i < first.size() || step(false);
                    }));
    throwFirstFault();
    if (!whole) {
      parse(remarks);
    }
    reader.tell(skipped, remarks);
    return spoilt ? null : new Done<>(requireNonNull(total), requireNonNull(work));
  }

  private interface Step {
    boolean goesOn();
  }

  private void share(Step step) {
    resources.share(worker -> repeat(step));
  }

  /** One worker's failure stops them all. */
  private void repeat(Step step) {
    boolean failed = true;
    try {
      while (!stopped && step.goesOn()) {
        resources.budget().spend(0);
      }
      failed = false;
    } finally {
      if (failed) {
        stopped = true;
      }
    }
  }

  private void throwFirstFault() {
    for (InputException fault : faults.values()) {
      throw fault;
    }
  }

  /** Takes one block through. False if there is none left, or none for the head. */
  private boolean step(boolean forHead) {
    Split split = new Split();
    try {
      Block block;
      synchronized (reader) {
        split.index = taken;
        block = forHead && taken >= HEAD_BLOCKS && usual > 0 ? null : reader.nextBlock();
        taken += block == null ? 0 : 1;
      }
      if (block == null) {
        return false;
      }
      split(block, split, forHead);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InputException e) {
      return fail(split, e);
    }
    if (!forHead) {
      work(split, counted);
    }
    return true;
  }

  /** Blocks are taken in order and always finished, so the first fault is among those noted. */
  private synchronized boolean fail(Split split, InputException fault) {
    faults.putIfAbsent(split.index, fault);
    stopped = true;
    return false;
  }

  private void split(Block block, Split split, boolean forHead) {
    synchronized (this) {
      columns.forEach(column -> split.slices.add(column.slice(block.lines())));
    }
    Slice[] slices = split.slices.toArray(Slice[]::new);
    int[] lines = new int[block.lines()];
    int count = 0;
    DataRows rows = reader.rows(block, usual);
    while (rows.next()) {
      lines[count++] = rows.records.line();
      for (int i = 0; i < slices.length; i++) {
        slices[i].add(rows.records, positions[i]);
      }
    }
    usual = rows.usual();
    split.lines = Arrays.copyOf(lines, count);
    synchronized (this) {
      rows.skipped.forEach((kind, n) -> skipped.merge(kind, n, Integer::sum));
      for (int i = 0; i < slices.length && !counted; i++) {
        columns.get(i).add(slices[i]);
      }
      if (forHead) {
        head.put(split.index, split);
      }
    }
  }

  private void parse(Remarks remarks) {
    for (CellCensus column : columns) {
      spoilt |= !column.parse(remarks);
    }
  }

  /**
   * @param whole whether the censuses hold the whole table. Until then a refusal may be premature
   */
  private void work(Split split, boolean whole) {
    Table table;
    W own;
    synchronized (this) {
      try {
        for (CellCensus column : columns) {
          spoilt =
              spoilt || (column.isStale() && (column.isCrowded() || !column.parse(new Remarks())));
        }
        if (spoilt) {
          return;
        }
        table = table(split);
        own = prepared();
      } catch (InputException e) {
        spoilt = true;
        if (whole) {
          fail(split, e);
        }
        return;
      }
    }
    try {
      join(split.index, own, own.on(new Chunk(table, split.lines)));
    } catch (InputException e) {
      fail(split, e);
    }
  }

  private Table table(Split split) {
    List<DataColumn> values = new ArrayList<>();
    for (CellCensus column : columns) {
      values.add(column.column(split.slices.get(values.size())));
    }
    return new Table(reader.source(), split.lines.length, values);
  }

  private W prepared() {
    if (work != null && preparedFor.equals(coding())) {
      return work;
    }
    List<Table> tables = head.values().stream().map(this::table).toList();
    int rows = tables.stream().mapToInt(Table::rows).sum();
    List<DataColumn> sample = new ArrayList<>();
    for (CellCensus column : columns) {
      double[] values = new double[rows + 1];
      int at = 0;
      for (Table table : tables) {
        at += table.columns().get(sample.size()).copyTo(values, at);
      }
      values[rows] = column.hasGaps() ? Double.NaN : values[0];
      sample.add(column.with(values));
    }
    work = prepare.apply(new Table(reader.source(), rows + 1, sample));
    preparedFor = coding();
    return work;
  }

  private List<Object> coding() {
    return columns.stream()
        .<Object>map(column -> List.of(column.categories(), column.hasGaps()))
        .toList();
  }

  private synchronized void join(int index, W own, T part) {
    unjoined.put(index, part);
    for (T next; (next = unjoined.remove(joined)) != null; joined++) {
      total = total == null ? next : own.join(total, next);
    }
  }
}
