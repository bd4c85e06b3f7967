package dev.sluice.perf.bench;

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
  /** Only copying the chunks and making the values. */
  CEILING("Ceiling"),
  /** Sluice's flux of tokens. */
  FLUX("Sluice Flux"),
  /** Jackson's non-blocking parser, making the same token objects in a flux. */
  JACKSON_FLUX("Jackson Flux"),
  /** Sluice's decoder for Spring. */
  DECODER("Sluice decoder"),
  /** Spring's own decoder. */
  SPRING_DECODER("Spring decoder"),
  /** Sluice's decoder for Spring with Jackson 2. */
  DECODER_2("Sluice decoder, Jackson 2"),
  /** Spring's own decoder for Jackson 2. */
  SPRING_DECODER_2("Spring decoder, Jackson 2"),
  /** Jackson's blocking parser, binding the whole input. */
  JACKSON_BINDING("Jackson blocking"),
  /** fastjson2, binding the whole input. */
  FASTJSON2_BINDING("fastjson2 binding"),
  /** Sluice's selector. */
  SELECT("Sluice select"),
  /** Jackson's non-blocking parser, skipping by hand. */
  JACKSON_SELECT("Jackson select"),
  /** Sluice's selector, with a filter. */
  FILTER("Sluice filter"),
  /** Jayway JsonPath, on its default parser. */
  JAYWAY("Jayway"),
  /** Jayway JsonPath, on Jackson 2. */
  JAYWAY_ON_JACKSON("Jayway on Jackson"),
  /** Sluice's rewriting, dropping a member. */
  DROP("Sluice drop"),
  /** Jackson's parser copying to its generator, and skipping that member by hand. */
  JACKSON_COPY("Jackson copy"),
  /** Sluice's snapshots of a growing reply, each taken on request. */
  SNAPSHOTS("Sluice snapshots"),
  /** The same, with one taken after every fragment and most of them ignored. */
  ALL_SNAPSHOTS("Sluice, taking all"),
  /** Closing the reply's brackets, and having Jackson parse all of it again. */
  PARSING_AGAIN("Jackson again"),
  /** Sluice's selector on the same fragments, binding each item once. */
  ITEMS("Sluice items");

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
      case CEILING -> Ceiling.read(sample, values);
      case FLUX -> SluiceReading.flux(sample, values);
      case JACKSON_FLUX -> JacksonFlux.read(sample, values);
      case DECODER -> Binding.byDecoder(Binding.SLUICE, sample, values);
      case SPRING_DECODER -> Binding.byDecoder(Binding.SPRING, sample, values);
      case DECODER_2 -> Jackson2Binding.byDecoder(Jackson2Binding.SLUICE, sample, values);
      case SPRING_DECODER_2 -> Jackson2Binding.byDecoder(Jackson2Binding.SPRING, sample, values);
      case JACKSON_BINDING -> Binding.byBlockingJackson(sample, values);
      case FASTJSON2_BINDING -> Binding.byFastjson2(sample, values);
      case SELECT -> SluiceReading.select(sample, values);
      case JACKSON_SELECT -> JacksonSelection.read(sample, values);
      case FILTER -> Filtering.bySluice(sample, values);
      case JAYWAY -> Filtering.byJayway(Filtering.ON_JSON_SMART, sample, values);
      case JAYWAY_ON_JACKSON -> Filtering.byJayway(Filtering.ON_JACKSON, sample, values);
      case DROP -> Dropping.bySluice(sample, values);
      case JACKSON_COPY -> Dropping.byJackson(sample, values);
      case SNAPSHOTS -> Snapshotting.onDemand(sample, values);
      case ALL_SNAPSHOTS -> Snapshotting.sampled(sample, values);
      case PARSING_AGAIN -> Snapshotting.byParsingAgain(sample, values);
      case ITEMS -> Snapshotting.byItems(sample, values);
    }
  }

  /** Whether this reads the expected values, to the precision that it reads them. */
  boolean agreesWith(Values.Checksum expected, Sample sample) {
    Values.Checksum mine = checksum(sample);
    return isFastjson2() ? mine.loose == expected.loose : mine.exact == expected.exact;
  }

  /** Whether a peer's values come from Jackson, and so are the ones that Sluice must match. */
  boolean usesJackson() {
    return !isFastjson2() && this != SIMDJSON;
  }

  private boolean isFastjson2() {
    return this == FASTJSON2 || this == FASTJSON2_BINDING;
  }

  Values.Checksum checksum(Sample sample) {
    Values.Checksum checksum = new Values.Checksum();
    read(sample, checksum);
    return checksum;
  }
}
