package dev.sluice.json.spring;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.codec.BodyDecoder;
import dev.sluice.json.internal.codec.DecodeHints;
import dev.sluice.json.internal.codec.SelectingDecoder;
import dev.sluice.json.internal.databind2.JacksonVersion;
import dev.sluice.json.internal.databind2.UnknownMembers;
import dev.sluice.json.jackson2.Jackson2Binder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.CodecException;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.codec.json.Jackson2JsonDecoder;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MimeType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * What {@link SluiceJsonDecoder} is for Jackson 3, this is for Jackson 2, and so for Spring Boot
 * 3.5.
 *
 * <pre>{@code
 * codecs.defaultCodecs().jackson2JsonDecoder(new SluiceJackson2Decoder(mapper));
 * }</pre>
 */
@SuppressWarnings("removal") // Spring 7 deprecates Jackson 2, which is all that Spring 6 has.
public class SluiceJackson2Decoder extends Jackson2JsonDecoder implements SelectingDecoder {
  private final BodyDecoder bodies;
  private final boolean customizesReader =
      DecoderSupport.customizesReader(getClass(), SluiceJackson2Decoder.class);

  /**
   * Creates a decoder of strict JSON, for these types or, if there are none, Spring's usual ones.
   */
  public SluiceJackson2Decoder(ObjectMapper mapper, MimeType... mimeTypes) {
    this(mapper, BodyDecoder.defaultOptions(), mimeTypes);
  }

  /**
   * Creates a decoder with options of the caller's own. The content type sets the charset and the
   * framing.
   *
   * @throws IllegalStateException if Jackson is older than 2.21
   */
  public SluiceJackson2Decoder(ObjectMapper mapper, JsonOptions options, MimeType... mimeTypes) {
    super(mapper, mimeTypes);
    JacksonVersion.check();
    this.bodies = new BodyDecoder(options, logger);
  }

  /** Spring's own leaves a {@code String} to be the body's text, which a path rules out. */
  @Override
  public boolean canDecode(ResolvableType type, @Nullable MimeType mimeType) {
    return DecoderSupport.selects(getParameter(type))
        ? supportsMimeType(mimeType)
        : super.canDecode(type, mimeType);
  }

  @Override
  public Map<String, Object> getDecodeHints(
      ResolvableType actualType,
      ResolvableType elementType,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    return DecoderSupport.withHintsOf(
        getParameter(actualType), super.getDecodeHints(actualType, elementType, request, response));
  }

  @Override
  public Flux<Object> decode(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return bodies.toFlux(processInput(input, type, mimeType, hints), target(type, mimeType, hints));
  }

  @Override
  public Mono<Object> decodeToMono(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return bodies.toMono(input, target(type, mimeType, hints));
  }

  /** Leaves the bytes in their declared charset, which the tokenizer reads. */
  @Override
  protected Flux<DataBuffer> processInput(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return Flux.from(input);
  }

  private BodyDecoder.Target target(
      ResolvableType type, @Nullable MimeType mimeType, @Nullable Map<String, Object> hints) {
    return new BodyDecoder.Target(type, mimeType, hints, getMaxInMemorySize(), this::binder);
  }

  private Function<JsonRecord, @Nullable Object> binder(
      ResolvableType type, @Nullable MimeType mimeType, Map<String, Object> hints) {
    ObjectMapper mapper = selectObjectMapper(type, mimeType);
    if (mapper == null) {
      throw new IllegalStateException("no ObjectMapper for " + type);
    }
    ObjectReader reader =
        (customizesReader ? mapper : UnknownMembers.skipping(mapper))
            .readerFor(getJavaType(type.getType(), DecodeHints.controller(hints)));
    if (hints.get(JSON_VIEW_HINT) instanceof Class<?> view) {
      reader = reader.withView(view);
    }
    Jackson2Binder<Object> binder = Jackson2Binder.of(customizeReader(reader, type, hints));
    return record -> {
      try {
        return binder.bind(record);
      } catch (UncheckedIOException e) {
        throw translate(requireNonNull(e.getCause()));
      }
    };
  }

  private static CodecException translate(IOException error) {
    if (error instanceof InvalidDefinitionException e) {
      return new CodecException("Type definition error: " + e.getType(), e);
    } else if (error instanceof JsonProcessingException e) {
      return new DecodingException(BodyDecoder.BAD + e.getOriginalMessage(), e);
    }
    return new DecodingException("I/O error while parsing input stream", error);
  }
}
