package dev.sluice.perf.bench;

import tools.jackson.databind.JsonNode;

/** One way of doing a benchmark's work. Public only because JMH's generated code must see it. */
public enum Contender {
  /** Sluice's cursor. */
  CURSOR("Sluice cursor"),
  /** The same in a JVM of its own, for the inputs that it is compared with itself on. */
  CURSOR_ALONE("Sluice cursor, alone"),
  /** Jackson's non-blocking parser, with each chunk copied to an array. */
  JACKSON_ARRAYS("Jackson byte[]"),
  /** Jackson's non-blocking parser, on the direct buffers themselves. */
  JACKSON_BUFFERS("Jackson ByteBuffer"),
  /** fastjson2, on the whole input. */
  FASTJSON2("fastjson2"),
  /** simdjson-java, on the whole input. It needs JDK 24 or later. */
  SIMDJSON("simdjson-java"),
  /** A loop that only copies each chunk and adds up its bytes. */
  PLAIN_PASS("Plain pass"),
  /** Sluice's flux of tokens. */
  FLUX("Sluice Flux"),
  /** Jackson's non-blocking parser, making the same token objects in a flux. */
  JACKSON_FLUX("Jackson Flux"),
  /** Sluice, binding to Java records. */
  RECORDS("Sluice records"),
  /** Spring's decoder, binding to Java records. */
  SPRING_RECORDS("Spring records"),
  /** Sluice, binding to trees. */
  TREES("Sluice trees"),
  /** Spring's decoder, binding to trees. */
  SPRING_TREES("Spring trees"),
  /** Sluice's selector. */
  SELECT("Sluice select"),
  /** Jackson's non-blocking parser, skipping by hand. */
  JACKSON_SELECT("Jackson select");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  void read(Sample sample, Values values) {
    switch (this) {
      case CURSOR, CURSOR_ALONE -> SluiceReading.cursor(sample, values);
      case JACKSON_ARRAYS -> JacksonReading.fromArrays(sample, values);
      case JACKSON_BUFFERS -> JacksonReading.fromBuffers(sample, values);
      case FASTJSON2 -> Fastjson2Reading.read(sample, values);
      case SIMDJSON -> SimdjsonReading.read(sample, values);
      case PLAIN_PASS -> PlainPass.read(sample, values);
      case FLUX -> SluiceReading.flux(sample, values);
      case JACKSON_FLUX -> JacksonFlux.read(sample, values);
      case RECORDS -> Binding.bySluice(sample, Binding.Lookup.class, values);
      case SPRING_RECORDS -> Binding.bySpring(sample, Binding.Lookup.class, values);
      case TREES -> Binding.bySluice(sample, JsonNode.class, values);
      case SPRING_TREES -> Binding.bySpring(sample, JsonNode.class, values);
      case SELECT -> SluiceReading.select(sample, values);
      case JACKSON_SELECT -> JacksonSelection.read(sample, values);
    }
  }

  /** Whether this reads the same values as {@code other}, to the precision that it reads them. */
  boolean agreesWith(Contender other, Sample sample) {
    Values.Checksum mine = checksum(sample);
    Values.Checksum theirs = other.checksum(sample);
    return this == FASTJSON2 ? mine.rounded == theirs.rounded : mine.exact == theirs.exact;
  }

  Values.Checksum checksum(Sample sample) {
    Values.Checksum checksum = new Values.Checksum();
    read(sample, checksum);
    return checksum;
  }
}
