package dev.sluice.perf.bench;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads samples with simdjson-java, which needs each document whole. It is handed NDJSON already
 * cut into padded lines.
 *
 * <p>Its classes are too new for our compiler, so it is called through constant method handles,
 * which the JIT inlines like ordinary calls.
 */
final class SimdjsonReading {
  private static final int PADDING = 64;

  private static final Class<?> PARSER_CLASS = load("SimdJsonParser");
  private static final Class<?> VALUE_CLASS = load("JsonValue");
  private static final MethodHandle PARSE = parseWithOneParser();
  private static final MethodHandle IS_OBJECT = getter("isObject", boolean.class);
  private static final MethodHandle IS_ARRAY = getter("isArray", boolean.class);
  private static final MethodHandle IS_STRING = getter("isString", boolean.class);
  private static final MethodHandle IS_LONG = getter("isLong", boolean.class);
  private static final MethodHandle IS_DOUBLE = getter("isDouble", boolean.class);
  private static final MethodHandle IS_NULL = getter("isNull", boolean.class);
  private static final MethodHandle MEMBERS = getter("objectIterator", Iterator.class);
  private static final MethodHandle ELEMENTS = getter("arrayIterator", Iterator.class);
  private static final MethodHandle AS_STRING = getter("asString", String.class);
  private static final MethodHandle AS_LONG = getter("asLong", long.class);
  private static final MethodHandle AS_DOUBLE = getter("asDouble", double.class);
  private static final MethodHandle AS_BOOLEAN = getter("asBoolean", boolean.class);

  private static final IdentityHashMap<Sample, List<byte[]>> DOCUMENTS = new IdentityHashMap<>();

  private SimdjsonReading() {}

  static void read(Sample sample, Values values) {
    try {
      for (byte[] padded : DOCUMENTS.computeIfAbsent(sample, SimdjsonReading::documents)) {
        value((Object) PARSE.invokeExact(padded, padded.length - PADDING), values);
      }
    } catch (Throwable e) {
      throw new IllegalStateException(e.toString(), e);
    }
  }

  private static void value(Object value, Values values) throws Throwable {
    if ((boolean) IS_STRING.invokeExact(value)) {
      values.text((String) AS_STRING.invokeExact(value));
    } else if ((boolean) IS_DOUBLE.invokeExact(value)) {
      values.real((double) AS_DOUBLE.invokeExact(value));
    } else if ((boolean) IS_LONG.invokeExact(value)) {
      values.integer((long) AS_LONG.invokeExact(value));
    } else if ((boolean) IS_OBJECT.invokeExact(value)) {
      for (Iterator<?> members = (Iterator<?>) MEMBERS.invokeExact(value); members.hasNext(); ) {
        Map.Entry<?, ?> member = (Map.Entry<?, ?>) members.next();
        values.text((String) member.getKey());
        value(member.getValue(), values);
      }
    } else if ((boolean) IS_ARRAY.invokeExact(value)) {
      for (Iterator<?> elements = (Iterator<?>) ELEMENTS.invokeExact(value); elements.hasNext(); ) {
        value(elements.next(), values);
      }
    } else if ((boolean) IS_NULL.invokeExact(value)) {
      values.other("null");
    } else {
      values.other((boolean) AS_BOOLEAN.invokeExact(value));
    }
  }

  private static List<byte[]> documents(Sample sample) {
    Stream<byte[]> documents =
        sample.input.isLines()
            ? new String(sample.whole, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.getBytes(StandardCharsets.UTF_8))
            : Stream.of(sample.whole);
    return documents.map(bytes -> Arrays.copyOf(bytes, bytes.length + PADDING)).toList();
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName("org.simdjson." + name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(name, e);
    }
  }

  private static MethodHandle parseWithOneParser() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(PARSER_CLASS, "parse", methodType(VALUE_CLASS, byte[].class, int.class))
          .bindTo(PARSER_CLASS.getConstructor().newInstance())
          .asType(methodType(Object.class, byte[].class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("parse", e);
    }
  }

  private static MethodHandle getter(String name, Class<?> type) {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(VALUE_CLASS, name, methodType(type))
          .asType(methodType(type, Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
