package dev.sluice.json;

import java.io.Serializable;

/**
 * The cause of an error, in words. The remedy is empty when there is none to offer; a decoder's own
 * error has nothing else.
 */
record Mismatch(String expected, String found, String remedy) implements Serializable {
  Mismatch(String expected, String found) {
    this(expected, found, "");
  }

  @Override
  public String toString() {
    return expected.isEmpty()
        ? remedy
        : "expected " + expected + " but found " + found + (remedy.isEmpty() ? "" : "; " + remedy);
  }
}
