package dev.sluice.http.server.internal;

/** Makes the errors that end a body early, whose class belongs to the public package. */
public interface BodyErrors {
  RuntimeException tooLarge(long limit);

  RuntimeException tooSlow(long bytesPerSecond);
}
