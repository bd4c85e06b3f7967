package dev.sluice.http.sink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.common.header.Header;

/** Gives the message for each of a batch's lines its headers. */
public interface MessageHeaders {
  MessageHeaders NONE = line -> List.of();

  List<Header> of(int line);

  static MessageHeaders naming(String idempotencyKey) {
    List<Header> headers = List.of(new TextHeader("sluice-idempotency-key", idempotencyKey));
    return line -> headers;
  }

  /** Also gives each line's index in the body, where the batch's first has {@code first}. */
  static MessageHeaders numbering(String idempotencyKey, long first) {
    Header key = naming(idempotencyKey).of(0).get(0);
    return line -> List.of(key, new TextHeader("sluice-index", Long.toString(first + line)));
  }

  record TextHeader(String key, String text) implements Header {
    @Override
    public byte[] value() {
      return text.getBytes(UTF_8);
    }
  }
}
