package dev.sluice.testkit;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Writes a declaration as one line, which is the same on every JDK. */
final class Signatures {
  private static final Set<Modifier> SEEN_BY_CALLERS =
      EnumSet.of(
          Modifier.PROTECTED,
          Modifier.ABSTRACT,
          Modifier.DEFAULT,
          Modifier.STATIC,
          Modifier.SEALED,
          Modifier.FINAL);

  private Signatures() {}

  static String of(Element element) {
    if (element.getKind() == ElementKind.ENUM_CONSTANT) {
      return element.toString();
    }
    String modifiers =
        element.getModifiers().stream()
            .filter(SEEN_BY_CALLERS::contains)
            .map(modifier -> modifier + " ")
            .collect(joining());
    if (element instanceof TypeElement type) {
      return (type.getKind() == ElementKind.CLASS ? modifiers : sealed(type)) + ofType(type);
    }
    if (element instanceof ExecutableElement method) {
      return ofMethod(method) + (modifiers.isEmpty() ? "" : " [" + modifiers.strip() + "]");
    }
    Object constant = ((VariableElement) element).getConstantValue();
    String value = constant == null ? "" : " = " + constant;
    return element + ": " + name(element.asType()) + value + " [" + modifiers.strip() + "]";
  }

  private static String sealed(TypeElement type) {
    return type.getKind().isInterface() && type.getModifiers().contains(Modifier.SEALED)
        ? "sealed "
        : "";
  }

  private static String ofType(TypeElement type) {
    Stream<TypeMirror> supertypes =
        Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .filter(s -> !s.toString().matches("none|java.lang.(Object|Record|Enum<.*)"));
    return type.getKind().toString().toLowerCase(Locale.ROOT)
        + (" " + type + list("<", type.getTypeParameters(), ">"))
        + list(": ", supertypes.toList(), "");
  }

  private static String ofMethod(ExecutableElement method) {
    String parameters = list("", method.getParameters(), "");
    if (method.isVarArgs()) {
      parameters = parameters.replaceFirst("\\[]$", "...");
    }
    boolean constructor = method.getKind() == ElementKind.CONSTRUCTOR;
    return (constructor ? "new" : method.getSimpleName())
        + list("<", method.getTypeParameters(), ">")
        + ("(" + parameters + ")")
        + (constructor ? "" : ": " + name(method.getReturnType()))
        + list(" throws ", method.getThrownTypes(), "");
  }

  private static String list(String before, Collection<?> items, String after) {
    return items.isEmpty()
        ? ""
        : items.stream().map(Signatures::name).collect(joining(", ", before, after));
  }

  private static String name(Object item) {
    if (item instanceof TypeParameterElement variable) {
      return variable + list(" extends ", variable.getBounds(), "").replace(" extends Object", "");
    }
    TypeMirror type = item instanceof Element element ? element.asType() : (TypeMirror) item;
    // JDKs differ in where they print an annotation, and in whether they print varargs.
    String nullable = type.getAnnotationMirrors().toString().contains("Nullable") ? "?" : "";
    return type.toString()
            .replaceAll("@[\\w.]+ ?|\\b[a-z][a-z0-9]*\\.(?!\\.)", "")
            .replace("...", "[]")
        + nullable;
  }
}
