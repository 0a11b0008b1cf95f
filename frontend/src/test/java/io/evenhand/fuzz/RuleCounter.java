package io.evenhand.fuzz;

import io.evenhand.Problem;
import io.evenhand.qe.QuantifierElimination;
import io.evenhand.volume.Engine;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Counts how many programs reach each rule. It loads a copy of Evenhand in which every method of
 * the engines, of elimination and of the verifier notes that it was entered. So a rule needs no
 * code to be counted, costs users nothing, and cannot be left off the list.
 */
public final class RuleCounter extends ClassLoader {
  /** Which methods the current program has entered. The loaded classes write to it. */
  @SuppressWarnings("MutablePublicArray")
  public static final boolean[] ENTERED = new boolean[Short.MAX_VALUE];

  private static final Pattern WATCHED =
      Pattern.compile("io/evenhand/(volume|qe|frontend/(verify|worst))/.*\\.class");
  private static final Set<String> NO_RULES = Set.of("toString", "equals", "hashCode", "<clinit>");

  private final Map<String, byte[]> watched = new HashMap<>();
  private final List<String> methods = new ArrayList<>();
  private final long[] programs = new long[ENTERED.length];

  RuleCounter() throws IOException, URISyntaxException {
    super(RuleCounter.class.getClassLoader());
    Set<Path> roots = new TreeSet<>();
    for (Class<?> type : List.of(QuantifierElimination.class, Engine.class, Problem.class)) {
      roots.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    for (Path root : roots) {
      try (FileSystem jar = Files.isDirectory(root) ? null : FileSystems.newFileSystem(root)) {
        watchAll(jar == null ? root : jar.getPath("/"));
      }
    }
  }

  private void watchAll(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted().toList()) {
        if (WATCHED.matcher(root.relativize(file).toString().replace('\\', '/')).matches()) {
          watch(new ClassReader(Files.readAllBytes(file)));
        }
      }
    }
  }

  private void watch(ClassReader reader) {
    String type = reader.getClassName().replace('/', '.');
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            MethodVisitor code = super.visitMethod(access, name, descriptor, signature, thrown);
            boolean rule =
                (access & Opcodes.ACC_SYNTHETIC) == 0
                    && !name.equals("<init>")
                    && !NO_RULES.contains(name);
            return rule
                ? new Probe(code, type.substring("io.evenhand.".length()) + " " + name)
                : code;
          }
        },
        0);
    watched.put(type, writer.toByteArray());
  }

  /** Probes a method that calls, computes or chooses, and so is more than a record's accessor. */
  private final class Probe extends MethodVisitor {
    private final String name;
    private boolean works;

    Probe(MethodVisitor code, String name) {
      super(Opcodes.ASM9, code);
      this.name = name;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      String owner = RuleCounter.class.getName().replace('.', '/');
      super.visitFieldInsn(Opcodes.GETSTATIC, owner, "ENTERED", "[Z");
      super.visitIntInsn(Opcodes.SIPUSH, methods.size());
      super.visitInsn(Opcodes.ICONST_1);
      super.visitInsn(Opcodes.BASTORE);
      methods.add("");
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String called, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, called, descriptor, isInterface);
      works |= !called.equals("clone") && !owner.equals("java/lang/Enum");
    }

    @Override
    public void visitJumpInsn(int opcode, org.objectweb.asm.Label label) {
      super.visitJumpInsn(opcode, label);
      works = true;
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      super.visitMaxs(stack, locals);
      methods.set(methods.size() - 1, works ? name : "");
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("io.evenhand.") || name.startsWith(RuleCounter.class.getName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream plain = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (plain == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = watched.containsKey(name) ? watched.get(name) : plain.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  void endProgram() {
    for (int i = 0; i < methods.size(); i++) {
      programs[i] += ENTERED[i] ? 1 : 0;
      ENTERED[i] = false;
    }
  }

  /** For each method, named after its class, how many programs entered it or an overload. */
  Map<String, Long> counts() {
    Map<String, Long> counts = new TreeMap<>();
    for (int i = 0; i < methods.size(); i++) {
      counts.merge(methods.get(i), programs[i], Math::max);
    }
    counts.remove("");
    return counts;
  }

  void report(PrintStream out) {
    Map<String, Long> counts = counts();
    counts.forEach((method, count) -> out.println("reached " + count + " " + method));
    long reached = counts.values().stream().filter(count -> count > 0).count();
    out.println(reached + " of " + counts.size() + " methods were reached");
  }
}
