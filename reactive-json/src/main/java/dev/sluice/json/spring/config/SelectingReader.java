package dev.sluice.json.spring.config;

import dev.sluice.json.internal.codec.DecodeHints;
import dev.sluice.json.select.JsonPath;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Mono;

/** Reads what one path matches, with one of Sluice's decoders. */
final class SelectingReader<T> extends DecoderHttpMessageReader<T> {
  private static final ResolvableType OBJECT = ResolvableType.forClass(Object.class);

  private final JsonPath path;
  private final boolean required;

  private SelectingReader(Decoder<T> decoder, JsonPath path, boolean required) {
    super(decoder);
    this.path = path;
    this.required = required;
  }

  static List<HttpMessageReader<?>> forPath(
      JsonPath path, boolean required, List<HttpMessageReader<?>> readers) {
    return SluiceDecoders.among(readers).stream()
        .<HttpMessageReader<?>>map(decoder -> new SelectingReader<>(decoder, path, required))
        .toList();
  }

  /** A decoder leaves a {@code String} to be the body's text, which a path rules out. */
  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return super.canRead(
        CharSequence.class.isAssignableFrom(type.toClass()) ? OBJECT : type, mediaType);
  }

  @Override
  protected Map<String, Object> getReadHints(
      ResolvableType type, ReactiveHttpInputMessage message) {
    return DecodeHints.withPath(super.getReadHints(type, message), path);
  }

  @Override
  public Mono<T> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    Mono<T> value = super.readMono(type, message, hints);
    return required
        ? value.switchIfEmpty(
            Mono.error(() -> new ServerWebInputException("The body has no value at " + path)))
        : value;
  }
}
