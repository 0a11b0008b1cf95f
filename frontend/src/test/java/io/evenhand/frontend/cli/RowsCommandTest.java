package io.evenhand.frontend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsCommandTest {
  private static final String TABLE =
      "sex,hired,age,n,w,word\nF,yes,30,4,1,a\nF,no,40,6,-2,b\nM,yes,50,5,1.5,c\nM,no,60,5,,d\n";

  private static Invocation audit(String table, String options) {
    return Invocation.of(table, ("audit --sensitive sex " + options).split(" ", -1));
  }

  private static void assertHas(String words, String text) {
    assertTrue(text.replaceAll("\\s+", " ").contains(words), text);
  }

  @Test
  void theFirstLinesSayWhoWasJudgedAndWhatTheRowsCannotTell() {
    Invocation rows = audit(TABLE, "--rows - --decision hired=yes --count n");
    assertEquals(0, rows.status());
    assertHas(
        "is 80% of that of 'sex = M', and 80% is required. This judges these rows, and nobody beyond them. These rows are too few",
        rows.out());
    Invocation people = audit(TABLE, "--rows - --decision hired=yes --count n --confidence 0.9");
    assertEquals(3, people.status());
    assertHas(
        "This judges the people that the rows are a sample of. With 90% confidence", people.out());
    String fitted = "--model ../examples/credit.pmml --data ../examples/applicants.csv";
    assertHas(
        "This judges a population model that was fitted to the rows.", audit("", fitted).out());
    assertHas("use --rows in place of --data", audit("", fitted + " --steps 1").out());
  }

  @Test
  void aRatioJustShortIsNotRoundedOntoTheThreshold() {
    String table = "sex,hired,n\nF,yes,79999\nF,no,20001\nM,yes,1\n";
    assertHas("is 79.999% of that", audit(table, "--rows - --decision hired --count n").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--decision hired=yes --weight w | line 3, column 'w': the weight '-2' is negative",
        "--decision hired=yes --weight word | --weight needs numbers",
        "--decision hired=yes --count size | --count names 'size'",
        "--decision age>99 | no row meets --decision 'age>99'",
        "--decision hired=maybe | maybe",
        "--decision hired=yes --qualified age<0 | no row meets --qualified 'age<0'",
        "--decision word | column 'word' holds 'a', 'b', 'c', 'd', which do not say yes or no",
        "--decision hired=yes --within sex | --within and --sensitive both name 'sex'",
        "--decision hired=yes --criterion odds | --label",
        "--decision hired=yes --min-share 2 | from 0 to 1",
        "--decision hired=yes --confidence 95 | such as 0.95",
        "--decision hired=yes --data t.csv | --rows cannot be given with --data",
        "--decision hired=yes --model m.onnx | --decision cannot be given with --model",
        "--count n | missing --model FILE or --decision CONDITION"
      })
  void refusesBadInput(String options, String words) {
    Invocation run = audit(TABLE, "--rows - " + options);
    assertEquals(2, run.status(), run.out());
    assertHas(words, run.err());
  }

  @Test
  void refusesAFractionalOrMissingCount() {
    String options = "--rows - --decision hired --count n";
    assertHas(
        "line 3, column 'n': the count '1.5' is not a whole number",
        audit("sex,hired,n\nF,1,2\nM,0,1.5\n", options).err());
    assertHas(
        "line 2, column 'n': the count is missing",
        audit("sex,hired,n\nF,1,\nM,0,1\n", options).err());
  }
}
