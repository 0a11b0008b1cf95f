package io.evenhand.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script, in an empty checkout, where "mvn" writes a jar slowly and "java" prints it. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path root;

  @BeforeEach
  void makeCheckout() throws IOException {
    Files.copy(Launch.ROOT.resolve("evenhand"), root.resolve("evenhand"));
    for (String module : List.of("solver", "qe", "volume", "frontend")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
    }
    Files.createDirectory(root.resolve("docs"));
    for (String file : List.of("pom.xml", "qe/pom.xml", "docs/licences.md")) {
      Files.createFile(root.resolve(file));
    }
    tool("java", "cat \"$2\"");
    tool(
        "mvn",
        """
        echo build >> builds
        echo half > frontend/target/evenhand.jar
        [ ! -f broken ] || exit 1
        sleep 0.5
        echo whole > frontend/target/evenhand.jar
        """);
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(root.resolve("bin")).resolve(name);
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true));
  }

  private Launch shell(String commands) throws Exception {
    return Launch.of(
        root, "sh", "-c", "unset JAVA_OPTS; JAVA_HOME=$PWD; PATH=$PWD/bin:$PATH; " + commands);
  }

  @Test
  void launchersThatOverlapBuildOnceAndRunTheWholeJar() throws Exception {
    Launch run = shell("sh evenhand & sh evenhand & sleep 0.2; sh evenhand; wait");
    assertEquals("whole\n".repeat(3), run.out(), run.err());
    assertEquals("build\n", Files.readString(root.resolve("builds")));
  }

  @Test
  void whatAKilledLauncherLeftIsBuiltAgain() throws Exception {
    Path target = Files.createDirectory(root.resolve("frontend/target"));
    Files.writeString(target.resolve("evenhand.jar"), "half\n");
    Launch run = shell("sh -c 'echo $$' > frontend/target/evenhand.jar.lock; sh evenhand");
    assertEquals("whole\n", run.out(), run.err());
  }

  @Test
  void anArchiveIsTriedOnceForEachJvm() throws Exception {
    tool("java", "case $1 in -Xshare:*) echo $1 >> tries; exit 1;; esac; cat \"$2\"");
    Launch run =
        shell(
            "sh evenhand; sh evenhand; mkdir new; cp -Rp bin new; JAVA_HOME=$PWD/new sh evenhand");
    assertEquals("whole\n".repeat(3), run.out(), run.err());
    assertEquals("-Xshare:off\n".repeat(2), Files.readString(root.resolve("tries")));
  }

  @Test
  void aFailedBuildGivesNoVerdictAndLeavesNothing() throws Exception {
    assertEquals(4, shell("touch broken; sh evenhand").status());
    assertFalse(Files.exists(root.resolve("frontend/target/evenhand.jar")));
    assertFalse(Files.exists(root.resolve("frontend/target/evenhand.jar.lock")));
  }
}
