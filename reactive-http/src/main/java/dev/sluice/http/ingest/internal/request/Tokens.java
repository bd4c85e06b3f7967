package dev.sluice.http.ingest.internal.request;

import dev.sluice.http.internal.NamePattern;
import dev.sluice.http.internal.SecretsFile;
import dev.sluice.http.internal.WatchedFiles;
import dev.sluice.http.sink.Batch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.util.Loggers;

/** The tokens that let a sender in, and what each allows. */
public final class Tokens {
  private static final String EVERY_STREAM = "*";
  private static final String FORM = "a line is TOKEN [name=NAME] [streams=STREAM,PREFIX*,...]";

  /**
   * What one token allows.
   *
   * @param streams names, or their beginnings with a star after them
   */
  public record Grant(@Nullable String name, List<String> streams) {
    public static final Grant EVERYTHING = new Grant(null, List.of(EVERY_STREAM));

    public boolean allows(String stream) {
      return NamePattern.matchesAny(streams, stream);
    }

    public boolean isUnlimited() {
      return streams.contains(EVERY_STREAM);
    }
  }

  private final Supplier<Map<String, Grant>> byDigest;

  private Tokens(Supplier<Map<String, Grant>> byDigest) {
    this.byDigest = byDigest;
  }

  public static Tokens of(Secret secret) {
    Map<String, Grant> one = Map.of(secret.digest(), Grant.EVERYTHING);
    return new Tokens(() -> one);
  }

  public static Tokens watching(Path file) {
    WatchedFiles<Map<String, Grant>> watched =
        WatchedFiles.of(
            List.of(file),
            () -> SecretsFile.read(file, "token", Tokens::parse),
            Loggers.getLogger("dev.sluice.http.ingest.AccessToken"));
    return new Tokens(watched::get);
  }

  public @Nullable Grant find(String presented) {
    return byDigest.get().get(Secret.digestOf(presented));
  }

  private static Map.Entry<String, Grant> parse(String line) {
    String[] words = line.split("\\s+", -1);
    String name = null;
    List<String> streams = null;
    for (int i = 1; i < words.length; i++) {
      String value = words[i].substring(words[i].indexOf('=') + 1);
      if (words[i].startsWith("name=") && name == null && !value.isEmpty()) {
        name = value;
      } else if (words[i].startsWith("streams=") && streams == null) {
        streams = List.of(value.split(",", -1));
        streams.stream()
            .filter(each -> !each.equals(EVERY_STREAM))
            .forEach(each -> Batch.requireStreamName(each.replaceFirst("\\*$", "")));
      } else {
        throw new IllegalArgumentException(FORM);
      }
    }
    return Map.entry(
        Secret.of(words[0]).digest(),
        new Grant(name, streams == null ? Grant.EVERYTHING.streams : streams));
  }
}
