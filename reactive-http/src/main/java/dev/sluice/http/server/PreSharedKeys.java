package dev.sluice.http.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.internal.SecretsFile;
import dev.sluice.http.internal.WatchedFiles;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.util.Loggers;

/**
 * The keys by which devices without certificates get in. They need {@code
 * org.bouncycastle:bctls-jdk18on}.
 *
 * <pre>{@code
 * GatedServer.create().tls(Tls.fromPreSharedKeys(PreSharedKeys.fromFile(Path.of("keys.psk"))));
 * }</pre>
 */
public final class PreSharedKeys {
  final Function<String, byte @Nullable []> lookup;
  final @Nullable String hint;

  private PreSharedKeys(Function<String, byte @Nullable []> lookup, @Nullable String hint) {
    this.lookup = lookup;
    this.hint = hint;
  }

  /**
   * Returns the keys that a function gives. It is called on an event loop, so it must not block.
   *
   * @param lookup takes the identity that a client claims, which is any text, and gives its key or
   *     null
   */
  public static PreSharedKeys of(Function<String, byte @Nullable []> lookup) {
    return new PreSharedKeys(requireNonNull(lookup, "lookup"), null);
  }

  /**
   * Returns the keys in a file, as {@link #read} reads it. It is read again within a second of a
   * change. If it is then wrong, that is logged and the old keys stay.
   *
   * @throws IllegalArgumentException with the line and the reason, if it is wrong now
   */
  public static PreSharedKeys fromFile(Path file) {
    WatchedFiles<Map<String, byte[]>> keys =
        WatchedFiles.of(List.of(file), () -> read(file), Loggers.getLogger(PreSharedKeys.class));
    return of(identity -> keys.get().get(identity));
  }

  /**
   * Reads lines of {@code identity:hex-key}, in order. Blank lines and {@code #} comments are
   * passed over.
   *
   * @throws IllegalArgumentException with the line and the reason, if the file is wrong
   */
  public static Map<String, byte[]> read(Path file) {
    return SecretsFile.read(file, "identity", PreSharedKeys::parse);
  }

  /**
   * Tells clients of TLS 1.2 which of their keys to use. TLS 1.3 has no hint. By default there is
   * none.
   */
  public PreSharedKeys identityHint(String hint) {
    return new PreSharedKeys(lookup, requireNonNull(hint, "hint"));
  }

  private static Map.Entry<String, byte[]> parse(String line) {
    int colon = line.lastIndexOf(':');
    String key = line.substring(colon + 1).strip();
    if (colon < 1
        || key.isEmpty()
        || key.length() % 2 != 0
        || !key.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(
          "a line is IDENTITY:KEY, with the key in pairs of hex digits");
    }
    return Map.entry(line.substring(0, colon).strip(), HexFormat.of().parseHex(key));
  }
}
