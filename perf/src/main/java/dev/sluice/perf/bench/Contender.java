package dev.sluice.perf.bench;

/** One way of doing a benchmark's work. Public only because JMH's generated code must see it. */
public enum Contender {
  /** Sluice's cursor. */
  CURSOR("Sluice cursor"),
  /** Jackson's non-blocking parser, with each chunk copied to an array. */
  JACKSON_ARRAYS("Jackson byte[]"),
  /** Jackson's non-blocking parser, on the direct buffers themselves. */
  JACKSON_BUFFERS("Jackson ByteBuffer");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  void read(Sample sample, Values values) {
    switch (this) {
      case CURSOR -> SluiceReading.cursor(sample, values);
      case JACKSON_ARRAYS -> JacksonReading.fromArrays(sample, values);
      case JACKSON_BUFFERS -> JacksonReading.fromBuffers(sample, values);
    }
  }

  long checksum(Sample sample) {
    Values.Checksum checksum = new Values.Checksum();
    read(sample, checksum);
    return checksum.sum;
  }
}
