package io.evenhand.frontend.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.frontend.cli.Invocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** ONNX weights in a file beside the model, through the command line. */
class SideFileTest {
  @TempDir Path root;

  /** The model multiplies x by the second float of the file that it names. */
  private static byte[] model(String location) {
    Graph.Proto weight =
        new Graph.Proto()
            .whole(2, Graph.FLOAT)
            .whole(1, 1)
            .whole(14, 1)
            .part(13, new Graph.Proto().text(1, "location").text(2, location))
            .part(13, new Graph.Proto().text(1, "offset").text(2, "4"))
            .part(13, new Graph.Proto().text(1, "length").text(2, "4"));
    return Graph.on(1).constant("w", weight).node("y = Mul x w").giving("y");
  }

  private static byte[] weights() {
    return ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putFloat(9).putFloat(3).array();
  }

  private Invocation predict(String location) throws IOException {
    Path model = Files.write(root.resolve("models/m.onnx"), model(location));
    Path table = Files.writeString(root.resolve("t.csv"), "x\n2\n");
    return Invocation.of("", "predict", "--model", model.toString(), "--data", table.toString());
  }

  private void refuses(String location, String words) throws IOException {
    Invocation run = predict(location);
    assertEquals(2, run.status());
    assertTrue(run.err().contains(words), run.err());
  }

  @BeforeEach
  void writeWeights() throws IOException {
    Files.createDirectories(root.resolve("models/parts"));
    for (String name : List.of("outside", "models/m.data", "models/parts/w")) {
      Files.write(root.resolve(name), weights());
    }
  }

  @Test
  void readsWeightsWithinTheFolder() throws IOException {
    assertEquals("decision,score\n1,6\n", predict("m.data").out());
    assertEquals("decision,score\n1,6\n", predict("parts/w").out());
  }

  @Test
  void readsNothingOutsideIt() throws IOException {
    for (String location :
        List.of(
            "../outside",
            "parts/../../outside",
            "..\\outside",
            root.resolve("outside").toString(),
            "")) {
      refuses(location, "only files within the model's own folder");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void followsNoLinkOutOfIt() throws IOException {
    Files.createSymbolicLink(root.resolve("models/link"), root.resolve("outside"));
    refuses("link", "leads out of the model's folder");
  }

  @Test
  void saysWhenTheFileIsAbsentOrShort() throws IOException {
    refuses("absent", "no such file beside the model");
    Files.write(root.resolve("models/short"), new byte[6]);
    refuses("short", "run past the end of 'short'");
    Trial.of(model("m.data"), "x; 2").isRefused("was not read from a folder");
  }
}
