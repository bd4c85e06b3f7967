package dev.sluice.json.spring;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.codec.BodyDecoder;
import dev.sluice.json.internal.codec.DecodeHints;
import dev.sluice.json.internal.codec.SelectingDecoder;
import dev.sluice.json.internal.databind.JacksonVersion;
import dev.sluice.json.internal.databind.UnknownMembers;
import dev.sluice.json.jackson.JsonBinder;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.CodecException;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MimeType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Takes the place of Spring's decoder for Jackson 3, on a server or in a {@code WebClient}. Spring
 * Boot registers it under {@code sluice.json.enabled=true}. To register it yourself, give it the
 * application's own mapper:
 *
 * <pre>{@code
 * codecs.defaultCodecs().jacksonJsonDecoder(new SluiceJsonDecoder(mapper));
 * }</pre>
 *
 * <p>As with Spring's own, a {@code Flux} gets the elements of a top-level array or else each
 * top-level value, and {@link CodecConfigurer.DefaultCodecs#maxInMemorySize} bounds each of them.
 * {@link JsonSelect} and {@link JsonExtractors} pick values from deeper in. Passing that bound or a
 * limit in the {@link JsonOptions} is a {@link DataBufferLimitException} (413), and other bad input
 * a {@link DecodingException} (400). What Spring has already cut out whole, such as a server-sent
 * event, is still read by Jackson.
 *
 * <p>A subclass can override {@code customizeReader} and {@code processInput}, as with Spring's.
 */
public class SluiceJsonDecoder extends JacksonJsonDecoder implements SelectingDecoder {
  private final BodyDecoder bodies;
  private final boolean customizesReader =
      DecoderSupport.customizesReader(getClass(), SluiceJsonDecoder.class);

  /** Creates a decoder that reads strict JSON and binds it with {@code mapper}. */
  public SluiceJsonDecoder(JsonMapper mapper) {
    this(mapper, BodyDecoder.defaultOptions());
  }

  /** Creates a decoder for these types, in place of Spring's usual ones. */
  public SluiceJsonDecoder(JsonMapper mapper, MimeType... mimeTypes) {
    this(mapper, BodyDecoder.defaultOptions(), mimeTypes);
  }

  /**
   * Creates a decoder with options of the caller's own. The content type sets the charset and the
   * framing, so bad records can be skipped only in NDJSON and JSONL bodies, and where RFC 7464
   * separators mark them off.
   */
  public SluiceJsonDecoder(JsonMapper mapper, JsonOptions options) {
    this(mapper, options, new MimeType[0]);
  }

  /**
   * Creates a decoder with options, for these types or, if there are none, Spring's usual ones.
   *
   * @throws IllegalStateException if Jackson is older than 3.1
   */
  public SluiceJsonDecoder(JsonMapper mapper, JsonOptions options, MimeType... mimeTypes) {
    super(mapper, mimeTypes.length > 0 ? mimeTypes : usualTypes(mapper));
    JacksonVersion.check();
    this.bodies = new BodyDecoder(options, logger);
  }

  private static MimeType[] usualTypes(JsonMapper mapper) {
    return new JacksonJsonDecoder(mapper).getDecodableMimeTypes().toArray(MimeType[]::new);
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
    JsonMapper mapper = selectMapper(type, mimeType);
    if (mapper == null) {
      throw new IllegalStateException("no JsonMapper for " + type);
    }
    ObjectReader reader =
        (customizesReader ? mapper : UnknownMembers.skipping(mapper))
            .readerFor(getJavaType(type.getType(), DecodeHints.controller(hints)));
    if (hints.get(JSON_VIEW_HINT) instanceof Class<?> view) {
      reader = reader.withView(view);
    }
    JsonBinder<Object> binder = JsonBinder.of(customizeReader(reader, type, hints));
    return record -> {
      try {
        return binder.bind(record);
      } catch (InvalidDefinitionException e) {
        throw new CodecException("Type definition error: " + e.getType(), e);
      } catch (JacksonException e) {
        throw new DecodingException(BodyDecoder.BAD + e.getOriginalMessage(), e);
      }
    };
  }
}
