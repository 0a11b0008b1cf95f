package io.evenhand.frontend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line prints and writes for holes and unknowns. */
class RepairCommandTest {
  private static final String RULE =
      """
      m = bernoulli(0.5)
      x = uniform(0, 10) - m  # <b>
      sensitiveAttribute(m == 1)
      fairnessTarget(x > hole(8, 0, 9))
      """;

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " is not in " + text);
    }
  }

  @Test
  void printsTheDiffAndWritesTheProgramAndThePage(@TempDir Path folder) throws IOException {
    Path input = Files.writeString(folder.resolve("in.fr"), RULE.replace("\n", "\r\n"));
    Path output = folder.resolve("out.fr");
    Path page = folder.resolve("page.html");
    Invocation run =
        Invocation.of(
            "",
            "repair",
            input.toString(),
            "--output",
            output.toString(),
            "--report",
            page.toString(),
            "--criterion",
            "parity",
            "--epsilon",
            "0.2",
            "--seed",
            "3",
            "--steps",
            "100000");
    assertEquals(0, run.status(), run.err());
    assertHas(
        run.out(),
        "REPAIRED",
        "It changes 30% of the decisions",
        "@@ line 4 @@\n-fairnessTarget(x > hole(8, 0, 9))\n+fairnessTarget(x > hole(5, 0, 9))\n",
        "m == 1           10%      40%     30%    0%");
    assertEquals(Files.readString(input).replace("hole(8", "hole(5"), Files.readString(output));
    assertHas(
        Files.readString(page),
        "<ins>+fairnessTarget(x &gt; hole(5, 0, 9))</ins>",
        "evenhand repair");

    Invocation over = Invocation.of("", "repair", input.toString(), "--output", input.toString());
    assertEquals(2, over.status());
    assertHas(over.err(), "is also an input");
  }

  @Test
  void theStatusTellsTheOutcome(@TempDir Path folder) {
    Path output = folder.resolve("out.fr");
    Invocation none =
        Invocation.of(
            RULE,
            "repair",
            "-",
            "--json",
            "--epsilon",
            "0.05",
            "--steps",
            "50000",
            "--output",
            output.toString());
    assertEquals(1, none.status());
    assertHas(
        none.out(),
        "\"outcome\": \"impossible\"",
        "\"before\": 8, \"value\": 8",
        "\"changed\": null");
    assertFalse(Files.exists(output));
    Invocation open =
        Invocation.of("assert Pr[normal(0, 1) > hole(1)] <= 0", "repair", "-", "--steps", "3000");
    assertEquals(3, open.status());
    assertHas(open.out(), "NO REPAIR FOUND", "The steps ran out");
  }

  @Test
  void warnsOfARepairThatSelectsEveryone() {
    Invocation run =
        Invocation.of(
            RULE.replace("0, 9", "-9, 9"), "repair", "-", "--epsilon", "0.01", "--steps", "50000");
    assertHas(run.out(), "Warning: This repair works by selecting nearly everyone.");
  }

  @Test
  void showsTheWorstCaseInEveryForm(@TempDir Path folder) throws IOException {
    String program = RULE.replace("hole(8, 0, 9)", "unknown(0, 8)");
    Path page = folder.resolve("page.html");
    Invocation text =
        Invocation.of(program, "verify", "-", "--explain", "--report", page.toString());
    assertEquals(1, text.status(), text.err());
    assertHas(
        text.out(),
        "violated in the worst case",
        "unknown   4      0 to 8   8       0.4",
        "There, the selection rate is 10% for 'm == 1' and 20% for");
    assertHas(Files.readString(page), "Worst case: ", ">0 to 8</td>");
    assertHas(
        Invocation.of(program, "verify", "-", "--json").out(),
        "\"least\": {\"lower\": 0.",
        "\"unknowns\": [{\"name\": \"unknown\", \"line\": 4, \"value\": 8, \"low\": 0, \"high\": 8");
  }
}
