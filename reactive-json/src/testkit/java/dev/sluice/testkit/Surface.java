package dev.sluice.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The types and members that code outside a library can reach, as the compiler sees them. */
final class Surface {
  private static final String OF_EVERY_CLASS = "(equals\\(Object\\??|hashCode\\(|toString\\()\\).*";
  private static final String OF_EVERY_ENUM = "(values\\(|valueOf\\(String)\\).*";

  private final Elements elements;
  private final StringBuilder listing = new StringBuilder();
  private final List<String> undocumented = new ArrayList<>();

  private Surface(JavacTask task) {
    elements = task.getElements();
  }

  static Surface of(Path sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);
        Stream<Path> tree = Files.walk(sources)) {
      var units =
          files.getJavaFileObjectsFromPaths(
              tree.filter(file -> file.toString().endsWith(".java")).toList());
      List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
      // The build has compiled these already, so there is nothing to learn from diagnostics.
      var task = (JavacTask) compiler.getTask(null, files, ignored -> {}, options, null, units);
      var surface = new Surface(task);
      surface.addTypes(surface.declaredIn(task.parse()));
      return surface;
    }
  }

  /** Returns each type's declaration, with a line below it for each member. */
  String listing() {
    return listing.toString().stripLeading();
  }

  /** Returns what has no Javadoc, of its own or inherited. */
  List<String> undocumented() {
    return undocumented;
  }

  /** Looking a type up makes the compiler read declarations, without compiling any body. */
  private List<Element> declaredIn(Iterable<? extends CompilationUnitTree> units) {
    var types = new ArrayList<Element>();
    for (CompilationUnitTree unit : units) {
      for (Tree declaration : unit.getTypeDecls()) {
        if (declaration instanceof ClassTree type && !isInternal(unit)) {
          types.add(elements.getTypeElement(unit.getPackageName() + "." + type.getSimpleName()));
        }
      }
    }
    return types;
  }

  private static boolean isInternal(CompilationUnitTree unit) {
    return (unit.getPackageName() + ".").contains(".internal.");
  }

  private void addTypes(List<? extends Element> candidates) {
    ElementFilter.typesIn(candidates).stream()
        .filter(Surface::isReachable)
        .sorted(comparing(TypeElement::toString))
        .forEach(this::addType);
  }

  private void addType(TypeElement type) {
    if (elements.getDocComment(type) == null) {
      undocumented.add(type.toString());
    }
    var lines = new ArrayList<String>();
    for (Element member : elements.getAllMembers(type)) {
      if (isReachable(member) && !(member instanceof TypeElement) && isListedUnder(type, member)) {
        lines.add(Signatures.of(member));
        if (elements.getDocComment(member) == null && needsOwnJavadoc(type, member)) {
          undocumented.add(type + ": " + Signatures.of(member));
        }
      }
    }
    listing.append('\n').append(Signatures.of(type)).append('\n');
    listing.append(lines.stream().sorted().map(line -> "  " + line + "\n").collect(joining()));
    addTypes(type.getEnclosedElements());
  }

  /** What comes from a hidden supertype has no other place in the listing. */
  private boolean isListedUnder(TypeElement type, Element member) {
    Element owner = member.getEnclosingElement();
    String signature = Signatures.of(member);
    return !signature.matches(OF_EVERY_CLASS)
        && !(type.getKind() == ElementKind.ENUM && signature.matches(OF_EVERY_ENUM))
        && (owner.equals(type) || !isReachable(owner));
  }

  /** A record's own comment covers its accessors and its canonical constructor. */
  private boolean needsOwnJavadoc(TypeElement type, Element member) {
    boolean ofComponents =
        type.getKind() == ElementKind.RECORD
            && (type.getRecordComponents().stream().anyMatch(c -> member.equals(c.getAccessor()))
                || elements.getOrigin(member) == Elements.Origin.MANDATED);
    return !ofComponents && member.getAnnotation(Override.class) == null;
  }

  private static boolean isReachable(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || element.getModifiers().contains(Modifier.PROTECTED);
  }
}
