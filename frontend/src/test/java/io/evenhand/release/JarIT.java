package io.evenhand.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The single jar, away from its checkout. */
class JarIT {
  /** Whose classes the jar may hold, and what the notices call them. */
  private static final Map<String, String> OWNERS =
      Map.ofEntries(
          Map.entry("io/evenhand/", "Evenhand"),
          Map.entry("io/evenhand/qe/shaded/jas/", "Java Algebra System"),
          Map.entry("io/evenhand/frontend/shaded/slf4j/", "SLF4J"),
          Map.entry("de/uni_freiburg/", "SMTInterpol"),
          Map.entry("org/apache/commons/math3/", "Commons Math"),
          Map.entry("org/apache/commons/io/", "Commons IO"),
          Map.entry("org/apache/commons/codec/", "Commons Codec"),
          Map.entry("org/apache/commons/compress/", "Commons Compress"),
          Map.entry("org/apache/commons/lang3/", "Commons Lang"),
          Map.entry("org/apache/parquet/", "Parquet"),
          Map.entry("shaded/parquet/it/unimi/", "fastutil"),
          Map.entry("shaded/parquet/net/openhft/", "Zero-Allocation Hashing"),
          Map.entry("shaded/parquet/org/apache/thrift/", "Thrift"),
          Map.entry("org/dhatim/", "fastexcel"),
          Map.entry("com/fasterxml/aalto/", "Aalto"),
          Map.entry("org/codehaus/stax2/", "Stax2"),
          Map.entry("com/fasterxml/jackson/core/", "Jackson"),
          Map.entry("org/jspecify/", "JSpecify"));

  @TempDir Path folder;

  @Test
  void runsAloneAndWritesUtf8InAnyLocale() throws Exception {
    Files.copy(Launch.JAR, folder.resolve("copy.jar"));
    Files.writeString(
        folder.resolve("p.fr"),
        "g = categorical({\"é\": 0.5, \"ü\": 0.5})\nsensitiveAttribute(g)\nfairnessTarget(normal(0, 1) > 1)");
    Launch run =
        Launch.of(folder, Launch.JAVA, "-Duser.language=de", "-jar", "copy.jar", "verify", "p.fr");
    assertEquals(new Launch(0, run.out(), ""), run);
    assertTrue(run.out().contains("g = é   50%     15.9%"), run.out());
  }

  @Test
  void loadsNoLibraryBeforeItIsNeeded() throws Exception {
    Launch run =
        Launch.of(
            Launch.ROOT,
            Launch.JAVA,
            "-verbose:class",
            "-jar",
            Launch.JAR.toString(),
            "audit",
            "--model",
            "examples/credit.pmml",
            "--data",
            "examples/applicants.csv",
            "--sensitive",
            "sex");
    assertTrue(run.out().contains("VIOLATED") && run.out().contains(" io.evenhand.solver.Term "));
    for (String library : List.of("uni_freiburg", "shaded", "parquet", "fastexcel", "compress")) {
      assertFalse(run.out().contains("." + library + "."), library);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherStartsFromAnArchiveOfClasses() throws Exception {
    Launch run =
        Launch.of(
            Launch.ROOT,
            "sh",
            "-c",
            "JAVA_OPTS=-verbose:class ./evenhand verify examples/hiring.fr");
    assertEquals(new Launch(1, run.out(), ""), run);
    assertTrue(run.out().contains("io.evenhand.solver.Term source: shared objects file"));
  }

  @Test
  void aHeapThatIsTooSmallGivesAResultAndNoCrash() throws Exception {
    Files.writeString(
        folder.resolve("big.fr"),
        "s = 0\nfor i in range(50000):\n    s = max(s, normal(i, 1))\nassert Pr[s > 0] > 0.5");
    Launch run =
        Launch.of(folder, Launch.JAVA, "-Xmx8m", "-jar", Launch.JAR.toString(), "verify", "big.fr");
    assertEquals(new Launch(3, run.out(), ""), run);
    assertTrue(run.out().contains("Memory ran short"), run.out());
  }

  @Test
  void fairSquaresPlotIsAReportInTheCurrentFolder() throws Exception {
    String program = Launch.ROOT.resolve("examples/hiring.fr").toString();
    Launch run =
        Launch.of(
            folder, Launch.JAVA, "-jar", Launch.JAR.toString(), "-f", program, "-mf", "-mi", "-p");
    assertEquals(new Launch(0, run.out(), ""), run);
    String page = Files.readString(folder.resolve("hiring.report.html"));
    assertTrue(
        page.contains("Group fairness is violated")
            && page.contains("<dt>maximise</dt><dd>both</dd>"));
  }

  @Test
  void knowsTheBuildsVersion() throws Exception {
    assertEquals(
        new Launch(0, "evenhand " + System.getProperty("evenhand.version") + "\n", ""),
        Launch.of(folder, Launch.JAVA, "-jar", Launch.JAR.toString(), "--version"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptedRunPrintsItsBoundsSoFar() throws Exception {
    Files.writeString(folder.resolve("quick.fr"), "bound Pr[True]");
    Files.writeString(
        folder.resolve("slow.fr"),
        "a = laplace(0, 1)\nb = laplace(0, 2)\nassert Pr[a + b + normal(0, 1) > 0] > 0.5");
    Process process =
        new ProcessBuilder(
                Launch.JAVA,
                "-jar",
                Launch.JAR.toString(),
                "verify",
                "--json",
                "--engine",
                "sample",
                "quick.fr",
                "slow.fr")
            .directory(folder.toFile())
            .start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertNotNull(out.readLine());
      Thread.sleep(1000);
      process.toHandle().destroy();
      String line = String.valueOf(out.readLine());
      assertTrue(
          line.contains("\"verdict\": \"undecided\"")
              && line.contains("\"stopped\": \"cancelled\""),
          line);
      assertEquals(3, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void isSmallPureJavaAndCarriesANoticeForEveryLibrary() throws Exception {
    assertTrue(Files.size(Launch.JAR) < 20_000_000);
    try (JarFile jar = new JarFile(Launch.JAR.toFile())) {
      List<String> names = jar.stream().map(JarEntry::getName).toList();
      assertEquals(
          List.of(),
          names.stream().filter(name -> name.matches(".*\\.(so|dll|dylib|jnilib)")).toList());
      assertEquals(
          List.of(),
          names.stream()
              .filter(
                  name ->
                      name.endsWith(".class")
                          && OWNERS.keySet().stream().noneMatch(name::startsWith))
              .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
              .distinct()
              .toList());
      String list =
          new String(jar.getInputStream(jar.getEntry("THIRD-PARTY.md")).readAllBytes(), UTF_8);
      for (String owner : OWNERS.values()) {
        assertTrue(list.contains(owner), owner);
      }
      List<String> notices =
          Pattern.compile("`((META-INF/|COPYING|AUTHORS)[^`]*)`")
              .matcher(list)
              .results()
              .map(file -> file.group(1))
              .toList();
      assertTrue(notices.size() > 5 && names.containsAll(notices), notices.toString());
    }
  }
}
