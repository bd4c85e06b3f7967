package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.request.KeptHeaders;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.flux.JsonRewrite;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The limits of an {@link Ingest}, and whom it lets in. Each setter returns a changed copy.
 *
 * <pre>{@code
 * IngestOptions options = IngestOptions.defaults().token(AccessToken.of(secret)).maxStreams(20);
 * }</pre>
 */
public final class IngestOptions {
  private static final IngestOptions DEFAULTS = new IngestOptions(new Values());

  final Values values;

  private IngestOptions(Values values) {
    this.values = values;
  }

  /** Returns the default limits, with no token. */
  public static IngestOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Changes how bodies are read: the limits on a record, and any extensions. The default is strict
   * JSON with records of up to 8 MiB; start from {@link #json()} to keep that limit. Framing,
   * number mode and what to do with a bad record are the endpoint's to set.
   */
  public IngestOptions json(JsonOptions json) {
    return with(v -> v.json = requireNonNull(json, "json"));
  }

  /** Returns how bodies are read. */
  public JsonOptions json() {
    return values.json;
  }

  /**
   * Answers 413 to a body of more bytes than this, as sent or decompressed. The default is 4 GiB.
   */
  public IngestOptions maxBodyLength(long bytes) {
    return with(v -> v.maxBodyLength = positive(bytes, "maxBodyLength"));
  }

  /** Answers 403 to a new stream once there are this many. The default is 1,000. */
  public IngestOptions maxStreams(int streams) {
    return with(v -> v.maxStreams = (int) positive(streams, "maxStreams"));
  }

  /**
   * Sets how much memory all uploads together may hold before they have to wait. The default is an
   * eighth of the heap, and at most 256 MiB.
   */
  public IngestOptions bufferMemory(long bytes) {
    return with(v -> v.bufferMemory = positive(bytes, "bufferMemory"));
  }

  /**
   * Drops, masks or replaces parts of each record before it is stored. In the paths, {@code $} is
   * the record, so after any {@code select}. The quarantine then keeps a bad record's error, but
   * none of its text.
   */
  public IngestOptions rewrite(JsonRewrite rewrite) {
    return with(v -> v.rewrite = requireNonNull(rewrite, "rewrite"));
  }

  /**
   * Stores each record inside an object that has its arrival {@code time}, the sender's {@code
   * address} and {@code identity}, these {@code headers}, and then the {@code record}. By default
   * records are bare.
   *
   * @param headers names, or beginnings such as {@code ce-*}, which keeps a binary CloudEvent
   *     whole. There may be none
   * @throws IllegalArgumentException if one is the name of a credential, since those are never
   *     stored
   */
  public IngestOptions envelope(Collection<String> headers) {
    return with(v -> v.envelope = KeptHeaders.of(headers));
  }

  /** Lets in only senders who present this token. By default none is asked for. */
  public IngestOptions token(AccessToken token) {
    return with(v -> v.token = requireNonNull(token, "token"));
  }

  /**
   * Takes posts that a browser makes from pages of these origins, such as {@code
   * https://app.example.org}. By default only the server's own origin passes, and only where that
   * is {@code localhost} or an IP address. No CORS headers are sent.
   */
  public IngestOptions trustedOrigins(Collection<String> origins) {
    return with(v -> v.trustedOrigins = Set.copyOf(origins));
  }

  private IngestOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new IngestOptions(copy);
  }

  private static long positive(long value, String name) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value);
    }
    return value;
  }

  /** Changed only before it reaches the final field of an {@code IngestOptions}. */
  static final class Values {
    JsonOptions json = JsonOptions.defaults().maxRecordLength(8 << 20);
    long maxBodyLength = 4L << 30;
    int maxStreams = 1000;
    long bufferMemory = Math.min(Runtime.getRuntime().maxMemory() / 8, 256L << 20);
    @Nullable JsonRewrite rewrite;
    @Nullable KeptHeaders envelope;
    @Nullable AccessToken token;
    Set<String> trustedOrigins = Set.of();

    Values copy() {
      var copy = new Values();
      copy.json = json;
      copy.maxBodyLength = maxBodyLength;
      copy.maxStreams = maxStreams;
      copy.bufferMemory = bufferMemory;
      copy.rewrite = rewrite;
      copy.envelope = envelope;
      copy.token = token;
      copy.trustedOrigins = trustedOrigins;
      return copy;
    }
  }
}
