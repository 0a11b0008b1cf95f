package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The distinct cells of one column so far, each with its count. They are parsed as the whole column
 * would be, so a table means the same whether it is held or streamed. Later cells can change what
 * earlier ones mean, which {@link #parse} tells.
 */
final class CellCensus {
  /** With more distinct numbers than this, a column is taken to hold measurements. */
  private static final int MANY = 64;

  private static final int MOST_LISTED = 200_000;

  private static final class Seen {
    final String text;
    int line;
    long rows;
    boolean parsed;
    double value;

    Seen(String text, int line) {
      this.text = text;
      this.line = line;
    }
  }

  final String name;
  private final String source;
  private final Layout layout;
  private final Meaning meaning;
  private final Map<String, Seen> seen = new LinkedHashMap<>();

  /** Whether its numbers need not all be listed. */
  private boolean mayMeasure;

  private int numbers;
  private @Nullable Notation notation;
  private int shapes;

  /** A number, which also counts for those that were not listed. */
  private @Nullable Seen anyNumber;

  private boolean stale = true;
  private boolean gaps;
  private @Nullable DataColumn reading;

  CellCensus(String source, Layout layout, String name, Meaning meaning) {
    this.source = source;
    this.layout = layout;
    this.name = name;
    this.meaning = meaning;
    mayMeasure = meaning.vocabulary().isEmpty() && !meaning.vocabulary().needsText();
  }

  /** One that starts again, and lists every cell if this one should have. */
  CellCensus anew() {
    CellCensus fresh = new CellCensus(source, layout, name, meaning);
    fresh.mayMeasure &= !isIncomplete();
    return fresh;
  }

  /** Whether numbers went unlisted in what has turned out to be text. */
  boolean isIncomplete() {
    return notation != null && reading != null && reading.isText();
  }

  Slice slice(int mostRows) {
    return new Slice(meaning, notation, shapes, mostRows);
  }

  void add(Slice slice) {
    for (Slice.Listed cell : slice.listed) {
      Seen own = seen.get(cell.text);
      if (own == null) {
        own = new Seen(cell.text, cell.line);
        seen.put(cell.text, own);
        stale = true;
        if (mayMeasure && notation == null && Notation.isNumber(cell.text)) {
          numbers++;
          anyNumber = own;
        }
      }
      own.line = Math.min(own.line, cell.line);
      own.rows += cell.rows;
    }
    shapes |= slice.shapes;
    if (anyNumber != null) {
      anyNumber.rows += slice.unlisted;
    }
    if (notation == null && numbers > Math.max(MANY, seen.size() / 2)) {
      boolean comma =
          layout.notations().size() == 1 && layout.notations().contains(Notation.DECIMAL_COMMA);
      notation =
          comma && layout.separator() != ',' ? Notation.DECIMAL_COMMA : Notation.DECIMAL_POINT;
    }
    if (isCrowded() && !meaning.modelled()) {
      throw new InputException(
          source,
          "column "
              + quote(name)
              + " has more than "
              + count(MOST_LISTED, "different value")
              + ", too many to be categories");
    }
  }

  /** Whether it has too many cells to parse them again after each block. */
  boolean isCrowded() {
    return seen.size() > MOST_LISTED;
  }

  /** Whether it has cells that have not been parsed. */
  boolean isStale() {
    return stale;
  }

  /** Gives each cell its meaning. False if rows that have been read would now be read otherwise. */
  boolean parse(Remarks remarks) {
    List<Seen> all = new ArrayList<>(seen.values());
    all.sort(Comparator.comparingInt(own -> own.line));
    Cells cells = new Cells(all.stream().mapToLong(own -> own.rows).toArray());
    all.forEach(own -> cells.add(own.text));
    int[] lines = all.stream().mapToInt(own -> own.line).toArray();
    DataColumn before = reading;
    DataColumn now = new ColumnParser(source, layout, lines, remarks).parse(name, cells, meaning);
    boolean same = before == null || decidesAlike(before.categories(), now.categories());
    Notation used = notation;
    for (int i = 0; i < all.size(); i++) {
      Seen own = all.get(i);
      same &= before == null || !own.parsed || isSame(before, own.value, now, now.value(i));
      own.value = now.value(i);
      own.parsed = true;
      double read = used == null || now.isText() ? Double.NaN : used.read(own.text);
      if (!Double.isNaN(read) && !now.isMissing(i) && read != own.value) {
        notation = used == Notation.DECIMAL_POINT ? Notation.DECIMAL_COMMA : Notation.DECIMAL_POINT;
      }
    }
    reading = now;
    gaps |= now.missingCount() > 0;
    stale = false;
    return same && notation == used && !isIncomplete();
  }

  private static boolean isSame(DataColumn before, double old, DataColumn now, double value) {
    if (Double.isNaN(old) || Double.isNaN(value)) {
      return Double.isNaN(old) && Double.isNaN(value);
    }
    return before.isText() == now.isText()
        && (now.isText() ? before.show(old).equals(now.show(value)) : old == value);
  }

  /** A model that names no categories may know them by position, which a new one would shift. */
  private boolean decidesAlike(List<String> before, List<String> now) {
    if (!meaning.modelled() || before.equals(now)) {
      return true;
    }
    Vocabulary known = meaning.vocabulary();
    Map<String, String> old = known.meanings(before);
    Map<String, String> meant = known.meanings(now);
    return !known.isEmpty()
        && before.stream().allMatch(cell -> Objects.equals(old.get(cell), meant.get(cell)))
        && now.stream().filter(Cells::isMissing).allMatch(before::contains);
  }

  List<String> categories() {
    return reading == null ? List.of() : reading.categories();
  }

  /** Whether a missing value has been met. */
  boolean hasGaps() {
    return gaps;
  }

  /** A slice that has been added and parsed, as a column. */
  DataColumn column(Slice slice) {
    double[] meant = new double[slice.listed.size()];
    for (int i = 0; i < meant.length; i++) {
      String text = slice.listed.get(i).text;
      Seen own = seen.get(text);
      // A second reading may take another number as the first of its shape.
      meant[i] = own != null ? own.value : notation == null ? Double.NaN : notation.read(text);
      if (own == null && Double.isNaN(meant[i])) {
        throw new InputException(source, "the table changed while it was being read");
      }
      meant[i] = own == null && meaning.isMissing(meant[i]) ? Double.NaN : meant[i];
    }
    DataColumn column = with(slice.values(meant));
    gaps |= column.missingCount() > 0;
    return column;
  }

  DataColumn with(double[] values) {
    return new DataColumn(name, values, categories(), meaning.blank());
  }
}
