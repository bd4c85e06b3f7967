package dev.sluice.http.ingest.internal.request;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.internal.NamePattern;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import reactor.netty.http.server.HttpServerRequest;

/**
 * Chooses the headers that are stored with each record.
 *
 * @param names in lower case, or their beginnings with a star after them
 */
public record KeptHeaders(List<String> names) {
  /** They are stored again with every record, however small that is. */
  public static final int MAX_LENGTH = 2 << 10;

  private static final Pattern NAME = Pattern.compile("[a-z0-9_.-]+\\*?");

  /** A guess by name. A CloudEvent's attributes are its content, whatever they are called. */
  private static final Pattern CREDENTIAL =
      Pattern.compile(
          "^(?!ce-).*(?:auth|cookie|token|secret|passw|credential|jwt|oidc|session|signature|(?<!idempotency-)key$)");

  /** Throws an {@link IllegalArgumentException} for what is no name, or names a credential. */
  public static KeptHeaders of(Collection<String> given) {
    List<String> names = given.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    for (String name : names) {
      if (!NAME.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "'" + name + "' is not a header's name, or the start of one and a *");
      } else if (CREDENTIAL.matcher(name).find()) {
        throw new IllegalArgumentException(
            "the header " + name + " may hold a credential, and is never stored");
      }
    }
    return new KeptHeaders(names);
  }

  /** Throws a {@link Refusal} if they are too long. */
  public Map<String, String> from(HttpServerRequest request) {
    Map<String, String> kept = new LinkedHashMap<>();
    String token = Secret.presentedBy(request);
    int length = 0;
    for (Map.Entry<String, String> header : request.requestHeaders()) {
      String name = header.getKey().toLowerCase(Locale.ROOT);
      if (keeps(name) && !repeats(header.getValue(), token)) {
        kept.merge(name, decode(header.getValue()), (first, next) -> first + ", " + next);
        length += name.length() + header.getValue().length();
      }
    }
    if (length > MAX_LENGTH) {
      throw new Refusal(
          BAD_REQUEST,
          "the headers that are stored with each record may have " + MAX_LENGTH + " bytes in all");
    }
    return kept;
  }

  private boolean keeps(String name) {
    return !CREDENTIAL.matcher(name).find() && NamePattern.matchesAny(names, name);
  }

  /** A very short token could be in any text by chance. */
  private static boolean repeats(String value, String token) {
    return token.length() < 8 ? !token.isEmpty() && value.equals(token) : value.contains(token);
  }

  /** Netty gives each byte as a character. Senders who go beyond ASCII mostly mean UTF-8. */
  private static String decode(String bytes) {
    String text = new String(bytes.getBytes(ISO_8859_1), UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : bytes;
  }
}
