package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.lenient.LooseNumber;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.NumberScanner;
import dev.sluice.json.internal.value.Text;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A number in each form that the tape does not hold, worked out from how it was written. */
public final class NumberValue {
  static final byte[] NO_BYTES = {};

  private final NumberScanner scanned = new NumberScanner(NumberScanner.Mode.RAW);
  private byte[] bytes = NO_BYTES;

  /** The number, if it is NaN or infinite; or else zero. */
  private double nonFinite;

  /** Becomes the number with this head. */
  void load(byte[] input, long head, int length) {
    int start = Tape.start(head);
    bytes = input;
    nonFinite = 0;
    if ((head & Form.MASK) == Form.LENIENT) {
      LooseNumber loose = requireNonNull(LooseNumber.of(Text.ascii(input, start, length)));
      nonFinite = loose.isFinite() ? 0 : Double.parseDouble(loose.spelling());
      bytes = loose.bytes();
      start = 0;
    }
    scanned.scan(bytes, start);
  }

  /** Lets go of the input. */
  void release() {
    bytes = NO_BYTES;
  }

  /** The value of an integer that fits in a long, or else its low bits. */
  public long toLong() {
    return scanned.toLong();
  }

  /** Whether an integer is from 0 to 2^64-1. */
  public boolean isUnsigned() {
    return scanned.isUnsigned(bytes);
  }

  double toDouble() {
    return nonFinite != 0 ? nonFinite : scanned.toDouble(bytes);
  }

  public float toFloat() {
    return nonFinite != 0 ? (float) nonFinite : scanned.toFloat(bytes);
  }

  /** Whether a float keeps the number from becoming infinite, or zero when it is not. */
  public boolean fitsFloat() {
    float value = toFloat();
    return nonFinite != 0 || (Float.isFinite(value) && (value != 0 || scanned.isZero()));
  }

  /** The exact value, or null if a {@code BigDecimal} cannot hold it. */
  public @Nullable BigDecimal toDecimal() {
    return nonFinite != 0 ? null : scanned.toDecimal(bytes);
  }
}
