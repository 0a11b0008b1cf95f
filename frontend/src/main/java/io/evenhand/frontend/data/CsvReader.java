package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;
import static java.util.Objects.requireNonNull;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Records.Row;
import io.evenhand.frontend.packed.Unpacking;
import io.evenhand.frontend.text.Text;
import io.evenhand.solver.Budget;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV or TSV stream in two steps: first its header, then only the columns that are wanted.
 * What other columns hold costs no memory and causes no error. The stream is left open.
 */
public final class CsvReader {
  /** How many characters are looked at first to find the layout. Long rows call for more. */
  private static final int LOOKAHEAD = 1 << 18;

  private final String source;
  private final Layout layout;
  private final Block.Cutter blocks;
  private final List<String> header;
  private final Remarks remarks;

  /** Reads as far as the header, in a workbook that of the named sheet or else of the first. */
  public CsvReader(String source, InputStream in, @Nullable String sheet, Remarks remarks)
      throws IOException {
    String codePage =
        source
            + " is not in UTF-8, so its encoding was taken to be Windows-1252; if it is in another code page, save it as UTF-8.";
    Reader text =
        new BufferedReader(
            Text.reader(
                Unpacking.open(source, in, sheet, remarks::warn), () -> remarks.warn(codePage)));
    this.source = source;
    this.remarks = remarks;
    Layout found = null;
    for (int size = LOOKAHEAD; found == null; size *= 4) {
      String start = peek(text, size);
      found = Layout.find(source, start, start.length() < size, size > Block.LONGEST);
    }
    layout = found;
    blocks = new Block.Cutter(source, text, layout.separator());
    header = names(layout.header());
  }

  /** The first characters, which are left to be read again. */
  private static String peek(Reader text, int size) throws IOException {
    text.mark(size + 1);
    char[] start = new char[size];
    int length = 0;
    for (int got = 0; got >= 0 && length < size; ) {
      got = text.read(start, length, size - length);
      length += Math.max(0, got);
    }
    text.reset();
    return new String(start, 0, length);
  }

  private static List<String> names(Row header) {
    List<String> names = new ArrayList<>(header.cells().subList(0, header.reach()));
    // NumPy writes its header as a comment.
    names.set(0, names.get(0).replaceFirst("^# +", ""));
    return List.copyOf(names);
  }

  /** The names of the columns. One without a name, such as a data frame's index, is not listed. */
  public List<String> header() {
    return header.stream().filter(name -> !name.isEmpty()).distinct().toList();
  }

  /**
   * Reads the rest of the stream.
   *
   * @param names the columns to keep, spelt as in {@link #header()}
   * @param meanings what is known of each column
   */
  public Table read(Collection<String> names, Function<String, Meaning> meanings, Budget budget)
      throws IOException {
    return read(names, Set.copyOf(names), meanings, budget);
  }

  /** Reads every column, but those of names or prose only if they are among the needed ones. */
  public Table readAll(Collection<String> needed, Budget budget) throws IOException {
    return read(header(), Set.copyOf(needed), Meaning.of(null, needed), budget);
  }

  private Table read(
      Collection<String> names,
      Set<String> needed,
      Function<String, Meaning> meanings,
      Budget budget)
      throws IOException {
    int[] wanted = positions(names);
    List<Cells> cells = new ArrayList<>();
    IntStream.of(wanted).forEach(position -> cells.add(new Cells()));
    IntStream.Builder starts = IntStream.builder();
    Meaning[] meant =
        IntStream.of(wanted).mapToObj(header::get).map(meanings).toArray(Meaning[]::new);
    Map<String, Integer> skipped = new TreeMap<>();
    int usual = 0;
    for (Block block = blocks.next(); block != null; block = blocks.next()) {
      budget.spend(0);
      DataRows rows = rows(block, usual);
      while (rows.next()) {
        starts.add(rows.records.line());
        for (int i = 0; i < wanted.length; i++) {
          cells.get(i).add(rows.records.cell(wanted[i], meant[i]));
        }
      }
      usual = rows.usual();
      rows.skipped.forEach((kind, n) -> skipped.merge(kind, n, Integer::sum));
    }
    int[] lines = starts.build().toArray();
    if (lines.length == 0) {
      throw noRows();
    }
    tell(skipped, remarks);

    List<DataColumn> columns = new ArrayList<>();
    ColumnParser parser = new ColumnParser(source, layout, lines, remarks);
    for (int position : wanted) {
      String name = header.get(position);
      Cells text = cells.remove(0); // Frees each column's text in turn.
      if (needed.contains(name)) {
        columns.add(parser.parse(name, text, meanings.apply(name)));
      } else {
        parser.parseSpare(name, text).ifPresent(columns::add);
      }
      budget.spend(0);
    }
    return new Table(source, lines.length, columns);
  }

  int[] positions(Collection<String> names) {
    Map<String, Integer> first = new HashMap<>();
    Map<String, Integer> last = new HashMap<>();
    for (int i = 0; i < header.size(); i++) {
      first.putIfAbsent(header.get(i), i);
      last.put(header.get(i), i);
    }
    return names.stream()
        .distinct()
        .mapToInt(name -> position(name, first.getOrDefault(name, -1), last.getOrDefault(name, -1)))
        .toArray();
  }

  private int position(String name, int first, int last) {
    if (first != last) {
      throw new InputException(
          source,
          "columns " + (first + 1) + " and " + (last + 1) + " are both named " + quote(name));
    }
    return first;
  }

  String source() {
    return source;
  }

  @Nullable Block nextBlock() throws IOException {
    return blocks.next();
  }

  boolean hasEnded() {
    return blocks.hasEnded();
  }

  DataRows rows(Block block, int usual) {
    return new DataRows(source, layout, block, usual);
  }

  List<CellCensus> censuses(Collection<String> names, Function<String, Meaning> meanings) {
    return names.stream()
        .distinct()
        .map(name -> new CellCensus(source, layout, name, meanings.apply(name)))
        .toList();
  }

  /**
   * The columns that look like measurements or categories in the first rows, and cause no error.
   */
  List<String> plainColumns() throws IOException {
    List<Cells> cells = Stream.generate(Cells::new).limit(header.size()).toList();
    for (int taken = 0; taken < 5 && !blocks.hasEnded(); taken++) {
      DataRows rows = rows(requireNonNull(blocks.next()), Integer.MAX_VALUE);
      while (rows.next()) {
        for (int i = 0; i < header.size(); i++) {
          cells.get(i).add(rows.records.cell(i, Meaning.PLAIN));
        }
      }
    }
    ColumnParser parser =
        new ColumnParser(source, layout, new int[cells.get(0).size()], new Remarks());
    return header().stream()
        .filter(name -> header.indexOf(name) == header.lastIndexOf(name))
        .filter(name -> parser.isPlain(name, cells.get(header.indexOf(name))))
        .toList();
  }

  InputException noRows() {
    return new InputException(source, "there are no rows below the header");
  }

  void tell(Map<String, Integer> skipped, Remarks listener) {
    skipped.forEach(
        (kind, n) -> listener.note("Skipped " + count(n, kind) + " in " + source + "."));
  }
}
