package dev.sluice.http.ingest.internal.client;

import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.Secret;
import dev.sluice.json.remedy.Remedy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A client's settings. They are changed only before they reach the final field of a client. */
public final class ClientSettings implements Cloneable {
  public final URI url;
  public @Nullable Secret token;
  public ContentCoding compression = ContentCoding.NONE;
  public @Nullable Path authorities;
  public @Nullable Path chain;
  public @Nullable Path key;
  public Map.@Nullable Entry<String, byte[]> preSharedKey;
  public int batchSize = 1 << 20;
  public Duration timeout = Duration.ofSeconds(60);
  public int retries = 8;
  public Consumer<String> onRetry = reason -> {};
  public Function<Remedy, String> advice = Remedy::advice;

  public ClientSettings(URI url) {
    this.url = url;
  }

  public ClientSettings copy() {
    try {
      return (ClientSettings) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
