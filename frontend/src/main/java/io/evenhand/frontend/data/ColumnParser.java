package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.Vocabulary;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a column holds numbers or text, and reads it. Numbers with a stray word among
 * them are refused: as categories they would silently mean something else to a model.
 */
final class ColumnParser {
  /** More distinct numbers than this are a measurement, not codes such as 0, 1, 2 and "3+". */
  private static final int FEW = 12;

  /** Text with more values than this is not made of categories. */
  private static final int MOST_CATEGORIES = 1000;

  /** Nor is text with this many more values than half the rows. */
  private static final int FEW_CATEGORIES = 30;

  /** What Python, SAS and Stata write for a missing number. Among text, these are categories. */
  private static final Set<String> NO_NUMBER = Set.of("None", ".");

  private static final Pattern UNIT = Pattern.compile(" ?%$| \\p{L}{1,8}$");

  private final String source;
  private final Layout layout;
  private final int[] lines;
  private final Remarks remarks;

  /**
   * @param lines the line on which each row starts
   */
  ColumnParser(String source, Layout layout, int[] lines, Remarks remarks) {
    this.source = source;
    this.layout = layout;
    this.lines = lines;
    this.remarks = remarks;
  }

  private record Cell(String text, int row) {}

  /** One pass over a column, which reads it in both notations at once. */
  private static final class Survey {
    final double[] byPoint;
    final double[] byComma;
    final Set<String> someNumbers = new HashSet<>();
    final Set<String> someWords = new HashSet<>();
    long numbers;
    long words;
    @Nullable Cell firstWord;
    @Nullable Cell needsPoint;
    @Nullable Cell needsComma;
    @Nullable Cell ambiguous;
    @Nullable Cell tooLarge;

    Survey(Cells cells, Meaning meaning) {
      byPoint = new double[cells.size()];
      Arrays.fill(byPoint, Double.NaN);
      byComma = byPoint.clone();
      cells.forEachPresent(meaning, (text, row) -> add(text, row, cells.times(row)));
    }

    private void add(String text, int row, long times) {
      if (NO_NUMBER.contains(text)) {
        return;
      }
      double point = someWords.contains(text) ? Double.NaN : Notation.DECIMAL_POINT.read(text);
      boolean marked = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
      double comma = marked ? Notation.DECIMAL_COMMA.read(text) : point;
      byPoint[row] = point;
      byComma[row] = comma;
      if (Double.isNaN(point) && Double.isNaN(comma)) {
        words += times;
        remember(someWords, text);
        firstWord = first(firstWord, true, text, row);
        return;
      }
      numbers += times;
      remember(someNumbers, text);
      needsPoint = first(needsPoint, Double.isNaN(comma), text, row);
      needsComma = first(needsComma, Double.isNaN(point), text, row);
      ambiguous = first(ambiguous, point != comma, text, row);
      tooLarge = first(tooLarge, Double.isInfinite(point) || Double.isInfinite(comma), text, row);
    }

    private static void remember(Set<String> some, String text) {
      if (some.size() <= FEW) {
        some.add(text);
      }
    }

    private static @Nullable Cell first(@Nullable Cell known, boolean fits, String text, int row) {
      return known == null && fits ? new Cell(text, row) : known;
    }

    /** Whether the words look like mistakes in a column of numbers. */
    boolean wordsAreStray() {
      if (someNumbers.size() > FEW) {
        return someWords.size() <= 3 || 10 * words < numbers;
      }
      return 50 * words < numbers || (words == 1 && numbers > 1);
    }
  }

  /** Reads a column that nothing asks for, unless it seems to hold names or prose. */
  Optional<DataColumn> parseSpare(String name, Cells cells) {
    Survey survey = new Survey(cells, Meaning.PLAIN);
    int most = Math.min(MOST_CATEGORIES, FEW_CATEGORIES + cells.size() / 2);
    if (survey.words > 0
        && !survey.wordsAreStray()
        && !haveUnits(survey.someWords)
        && cells.distinct(Meaning.PLAIN, most).size() > most) {
      remarks.note(
          "Left out column "
              + quote(name)
              + ", whose more than "
              + count(most, "value")
              + " look like names or free text; --inputs chooses the columns.");
      return Optional.empty();
    }
    return Optional.of(parse(name, cells, Meaning.PLAIN, survey));
  }

  /** Whether {@link #parseSpare} would read a column. */
  boolean isPlain(String name, Cells cells) {
    try {
      return parseSpare(name, cells).isPresent();
    } catch (InputException refused) {
      return false;
    }
  }

  DataColumn parse(String name, Cells cells, Meaning meaning) {
    Vocabulary known = meaning.vocabulary();
    boolean text =
        known.needsText()
            || (!known.isEmpty()
                && known.needsText(cells.distinct(meaning, Integer.MAX_VALUE - 1)));
    return text
        ? TextColumn.read(name, cells, meaning, remarks)
        : parse(name, cells, meaning, new Survey(cells, meaning));
  }

  private DataColumn parse(String name, Cells cells, Meaning meaning, Survey survey) {
    if (survey.firstWord != null) {
      if (survey.wordsAreStray()) {
        throw fault(
            name,
            survey.firstWord,
            "is not a number, though other cells of the column are; correct it, or leave it"
                + " empty if the value is missing"
                + (meaning.modelled() ? ", or name it with --missing" : ""));
      }
      if (haveUnits(survey.someWords)) {
        throw fault(
            name, survey.firstWord, "has a unit; write the bare number that the model takes");
      }
      return TextColumn.read(name, cells, meaning, remarks);
    }
    if (survey.tooLarge != null) {
      throw fault(name, survey.tooLarge, "is too large a number");
    }
    boolean point = notation(name, survey) == Notation.DECIMAL_POINT;
    double[] values = point ? survey.byPoint : survey.byComma;
    Arrays.setAll(values, row -> meaning.isMissing(values[row]) ? Double.NaN : values[row]);
    DataColumn numbers = new DataColumn(name, values, List.of());
    return meaning.vocabulary().refusesFractions() ? spelledOut(numbers, values) : numbers;
  }

  /** A column for a model's integer input, as text if it has a fraction. */
  private DataColumn spelledOut(DataColumn numbers, double[] values) {
    OptionalInt first =
        IntStream.range(0, values.length)
            .filter(row -> Math.abs(values[row] - Math.rint(values[row])) > 0)
            .findFirst();
    if (first.isEmpty()) {
      return numbers;
    }
    double[] distinct = numbers.distinctValues();
    if (distinct.length > MOST_CATEGORIES) {
      throw fault(
          numbers.name(),
          new Cell(DataColumn.showNumber(values[first.getAsInt()]), first.getAsInt()),
          "has a fraction, but the model takes integers here; round the column as it was for training");
    }
    List<String> names = Arrays.stream(distinct).mapToObj(DataColumn::showNumber).sorted().toList();
    int[] codes =
        Arrays.stream(distinct)
            .mapToInt(value -> Collections.binarySearch(names, DataColumn.showNumber(value)))
            .toArray();
    Arrays.setAll(
        values,
        row ->
            Double.isNaN(values[row])
                ? Double.NaN
                : codes[Arrays.binarySearch(distinct, values[row])]);
    return new DataColumn(numbers.name(), values, names);
  }

  private static boolean haveUnits(Set<String> words) {
    return words.size() > FEW
        && words.stream().allMatch(word -> Notation.isNumber(UNIT.matcher(word).replaceFirst("")));
  }

  /** The column's own cells decide; failing that the other columns', and then the separator. */
  private Notation notation(String name, Survey survey) {
    if (survey.needsComma != null && survey.needsPoint != null) {
      throw fault(
          name,
          survey.needsComma,
          "has a decimal comma, but "
              + quote(survey.needsPoint.text)
              + " on line "
              + lines[survey.needsPoint.row]
              + " has a decimal point; write them alike");
    }
    if (survey.needsComma != null) {
      return Notation.DECIMAL_COMMA;
    }
    if (survey.needsPoint != null || survey.ambiguous == null) {
      return Notation.DECIMAL_POINT;
    }
    boolean hasPoint = survey.ambiguous.text.contains(".");
    if (hasPoint && layout.separator() == ',') {
      return Notation.DECIMAL_POINT;
    }
    if (layout.notations().size() == 1) {
      return layout.notations().iterator().next();
    }
    throw fault(
        name,
        survey.ambiguous,
        "is ambiguous: its "
            + (hasPoint ? "point" : "comma")
            + " may mark decimals or thousands; save the file with commas between cells, decimal"
            + " points and no thousands separators");
  }

  private InputException fault(String column, Cell cell, String reason) {
    return new InputException(
        source,
        "line "
            + lines[cell.row]
            + ", column "
            + quote(column)
            + ": "
            + quote(cell.text)
            + " "
            + reason);
  }
}
