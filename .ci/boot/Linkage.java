import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/**
 * Usage: Linkage JAR... It prints each class and member that the jars name and the class path
 * lacks, so that code which the application never reaches is checked too.
 */
final class Linkage {
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  private record Declared(List<String> supertypes, Set<String> members) {}

  private final Map<String, Optional<Declared>> classes = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();

  public static void main(String[] jars) throws IOException {
    var linkage = new Linkage();
    for (String path : jars) {
      try (var jar = new JarFile(path)) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().endsWith(".class")) {
            linkage.check(new ClassReader(jar.getInputStream(entry)));
          }
        }
      }
    }
    linkage.missing.forEach(System.out::println);
  }

  /** Goes through the constant pool, as section 4.4 of the JVM's specification lays it out. */
  private void check(ClassReader user) {
    char[] text = new char[user.getMaxStringLength()];
    for (int i = 1; i < user.getItemCount(); i++) {
      int at = user.getItem(i);
      int tag = at == 0 ? 0 : user.readByte(at - 1);
      if (tag == CLASS && !user.readUTF8(at, text).startsWith("[")) {
        declared(user.readUTF8(at, text));
      } else if (tag >= FIELD && tag <= INTERFACE_METHOD) {
        String owner = user.readClass(at, text);
        int nameAndType = user.getItem(user.readUnsignedShort(at + 2));
        String member = user.readUTF8(nameAndType, text) + user.readUTF8(nameAndType + 2, text);
        if (!owner.startsWith("[") && !owner.startsWith("java/") && !mayHave(owner, member)) {
          missing.add(owner + "." + member);
        }
      }
    }
  }

  /** A missing class is reported once, and not again for each of its members. */
  private boolean mayHave(String type, String member) {
    return declared(type)
        .map(
            found ->
                found.members.contains(member)
                    || found.supertypes.stream().anyMatch(s -> mayHave(s, member)))
        .orElse(true);
  }

  private Optional<Declared> declared(String type) {
    Optional<Declared> declared = classes.computeIfAbsent(type, Linkage::read);
    if (declared.isEmpty()) {
      missing.add(type);
    }
    return declared;
  }

  private static Optional<Declared> read(String type) {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(type + ".class")) {
      return in == null ? Optional.empty() : Optional.of(read(new ClassReader(in)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Declared read(ClassReader reader) {
    var declared = new Declared(new ArrayList<>(List.of(reader.getInterfaces())), new HashSet<>());
    Optional.ofNullable(reader.getSuperName()).ifPresent(declared.supertypes::add);
    reader.accept(
        new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String type, String generic, Object value) {
            declared.members.add(name + type);
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String generic, String[] thrown) {
            declared.members.add(name + type);
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    return declared;
  }
}
