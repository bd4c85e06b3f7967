package dev.sluice.http.sink.internal.file;

/** A range of bytes in the segment with this number. */
record Extent(long segment, long start, long end) {
  static final Extent NONE = new Extent(0, 0, 0);

  boolean isEmpty() {
    return start == end;
  }
}
