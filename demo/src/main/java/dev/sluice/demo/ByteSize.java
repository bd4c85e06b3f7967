package dev.sluice.demo;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads sizes such as {@code 4096}, {@code 8MiB} and {@code 1GB}. A bare K, M or G is binary. */
final class ByteSize implements ITypeConverter<Long> {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18}) ?(?:b|([kmgt])(ib|b)?)?");

  @Override
  public Long convert(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size, such as 4096 or 8MiB");
    }
    long bytes = Long.parseLong(size.group(1));
    int steps = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
    int factor = "b".equals(size.group(3)) ? 1000 : 1024;
    for (int i = 0; i < steps; i++) {
      if (bytes > Long.MAX_VALUE / factor) {
        throw new TypeConversionException("'" + text + "' is too large");
      }
      bytes *= factor;
    }
    return bytes;
  }

  /** The same, for a size that has to fit in one array. */
  static final class InMemory implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      long bytes = new ByteSize().convert(text);
      if (bytes < 1 || bytes > 1 << 30) {
        throw new TypeConversionException("'" + text + "' is not from 1 byte to 1GiB");
      }
      return (int) bytes;
    }
  }
}
