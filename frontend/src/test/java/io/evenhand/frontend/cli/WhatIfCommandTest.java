package io.evenhand.frontend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each what-if question reaches the text, the JSON and the page. */
class WhatIfCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "audit --sensitive sex --vary income=5% | 1 | at worst the ratio is | \"sometimes\": | Whose decision can change",
        "audit --sensitive sex --vary income=5% --difference 0.5 | 0 | however the inputs drift | \"greatest\": | without drift",
        "audit --sensitive employment --criterion individual | 1 | exactly 0.903 | \"measures\": [] | full-time -&gt; part-time",
        "repair --sensitive sex --label repaid | 0 | +cut-off 0.3005 | \"accuracy\": 0. | What each cut-off does"
      })
  void isShownInEveryForm(
      String command, int status, String text, String json, String page, @TempDir Path folder)
      throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                (command + " --model ../examples/credit.pmml --rows ../examples/applicants.csv")
                    .split(" ", -1)));
    Invocation plain = Invocation.of("", words.toArray(String[]::new));
    assertEquals(status, plain.status(), plain.err());
    assertTrue(plain.out().replaceAll("\\s+", " ").contains(text), plain.out());
    Path report = folder.resolve("page.html");
    words.addAll(List.of("--json", "--report", report.toString()));
    String line = Invocation.of("", words.toArray(String[]::new)).out();
    assertTrue(line.contains(json), line);
    assertTrue(Files.readString(report).contains(page));
  }
}
