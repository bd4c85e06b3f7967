package dev.sluice.http.ingest;

import dev.sluice.http.ingest.internal.request.ContentCoding;

/** The content codings that the endpoint reads and the client writes. */
public enum Compression {
  /** The bytes as they are. */
  NONE,
  /** RFC 1952, with any number of members. */
  GZIP,
  /** RFC 1950. The endpoint also reads the bare RFC 1951 stream that some senders mean by it. */
  DEFLATE,
  /** RFC 8878, with a window of up to 8 MiB as RFC 9659 sets for HTTP. It needs zstd-jni. */
  ZSTD;

  ContentCoding coding() {
    return ContentCoding.valueOf(name());
  }
}
