package io.evenhand.frontend.cli;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.TableSource;
import io.evenhand.frontend.text.Spelling;
import io.evenhand.frontend.text.Text;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** Reads and writes the files that a user names. Every fault is an {@link InputException}. */
final class Disk {
  private Disk() {}

  /** What is made of a file's bytes. */
  interface Reading<T> {
    T from(InputStream in) throws IOException;
  }

  /** Opens a file, reads it and closes it. */
  static <T> T read(String file, Reading<T> reading) {
    try (InputStream in = new FileInputStream(file)) {
      return reading.from(in);
    } catch (IOException e) {
      throw new InputException(file, whyUnreadable(new File(file), e));
    }
  }

  /** The same, where {@code -} is standard input. */
  static <T> T read(String file, Terminal terminal, Reading<T> reading) {
    try {
      return file.equals("-") ? reading.from(terminal.in()) : read(file, reading);
    } catch (IOException e) {
      throw new InputException(source(file), "cannot be read: " + e.getMessage());
    }
  }

  /** The text of a program or script, where {@code -} is standard input. */
  static String text(String file, Terminal terminal) {
    return read(file, terminal, in -> Text.read(source(file), in));
  }

  /** The name of a plain file within a model's folder, which no link may lead out of. */
  static String beside(String model, String path) throws IOException {
    if (model.equals("-")) {
      throw new IOException("a model on standard input has no folder");
    }
    try {
      Path file = Path.of(model).resolveSibling(path);
      if (!Files.isRegularFile(file)) {
        throw new IOException("there is no such file beside the model");
      }
      if (!file.toRealPath()
          .startsWith(Path.of(model).toAbsolutePath().resolveSibling(".").toRealPath())) {
        throw new IOException("it is a link that leads out of the model's folder");
      }
      return file.toString();
    } catch (InvalidPathException e) {
      throw new IOException("that is no name of a file", e);
    }
  }

  /** Whether it can be read only once. */
  static boolean isPipe(String file) {
    return file.equals("-") || !new File(file).isFile();
  }

  /**
   * An open table, as one that can be read again: a plain file from the disk, the rest from memory.
   */
  static TableSource table(String file, InputStream opened) {
    if (isPipe(file)) {
      return TableSource.of(source(file), opened, Runtime.getRuntime().maxMemory() / 4);
    }
    return new TableSource(opened) {
      /** Where the next read starts, once it has been rewound. */
      private long position = -1;

      @Override
      public void rewind() {
        position = 0;
      }

      /** The file is then open only during each read, since nobody will close it. */
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (position < 0) {
          return in.read(into, offset, length);
        }
        try (RandomAccessFile again = new RandomAccessFile(file, "r")) {
          again.seek(position);
          int count = again.read(into, offset, length);
          position += Math.max(0, count);
          return count;
        }
      }
    };
  }

  /** What messages call a file. */
  static String source(String file) {
    return file.equals("-") ? "<stdin>" : file;
  }

  private static String whyUnreadable(File file, IOException cause) {
    if (file.isDirectory()) {
      return "is a folder, not a file";
    }
    if (file.exists()) {
      return "cannot be read: " + (file.canRead() ? cause.getMessage() : "permission denied");
    }
    File folder = file.getAbsoluteFile().getParentFile();
    String[] beside = folder == null ? null : folder.list();
    if (beside == null) {
      return "no such file";
    }
    Arrays.sort(beside);
    return "no such file" + Spelling.hint(file.getName(), Arrays.asList(beside));
  }

  /** Refuses an output that {@link #write} would, so that no long run is wasted. */
  static void checkOutput(String file, List<String> inputs) {
    try {
      Path path = Path.of(file).toAbsolutePath();
      Path folder = path.getParent();
      if (folder == null || (Files.exists(path) && !Files.isRegularFile(path))) {
        throw new InputException(file, "cannot be written: it is not a plain file");
      }
      if (!Files.isDirectory(folder)) {
        throw new InputException(file, "cannot be written: its folder does not exist");
      }
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(file);
      }
      for (String input : inputs) {
        if (Files.exists(path)
            && new File(input).exists()
            && Files.isSameFile(path, Path.of(input))) {
          throw new InputException(file, "is also an input, and will not be overwritten");
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw unwritable(file, e);
    }
  }

  /** Writes UTF-8 text all at once or not at all, and never over one of the inputs. */
  static void write(String file, String text, List<String> inputs) {
    checkOutput(file, inputs);
    try {
      Path named = Path.of(file);
      Path path = Files.exists(named) ? named.toRealPath() : named;
      Path draft = path.resolveSibling(".evenhand-" + UUID.randomUUID() + ".tmp");
      try {
        Files.write(
            draft,
            text.getBytes(StandardCharsets.UTF_8),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SYNC);
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private static InputException unwritable(String file, Exception cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return new InputException(
        file,
        "cannot be written: "
            + (cause instanceof AccessDeniedException ? "permission denied" : reason));
  }
}
