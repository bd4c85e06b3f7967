package dev.sluice.json.spring;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.internal.databind.UnknownMembers;
import dev.sluice.json.internal.operator.ChunkSource;
import dev.sluice.json.jackson.JsonBinder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.CodecException;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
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
 * Takes the place of Spring's JSON decoder, on a server or in a {@code WebClient}.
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
 */
public final class SluiceJsonDecoder extends JacksonJsonDecoder {
  static final String PATH_HINT = SluiceJsonDecoder.class.getName() + ".path";
  private static final String OWNER_HINT = SluiceJsonDecoder.class.getName() + ".owner";
  static final String BAD = "JSON decoding error: ";
  private static final Set<String> LINE_SUBTYPES = Set.of("x-ndjson", "jsonl");

  private final JsonOptions options;
  private final JsonMapper skipping;

  /**
   * The options for most bodies, kept since making them would take a twentieth of a small one's
   * time.
   */
  private volatile JsonOptions limited;

  /** Creates a decoder that reads strict JSON and binds it with {@code mapper}. */
  public SluiceJsonDecoder(JsonMapper mapper) {
    this(mapper, JsonOptions.defaults().sourceName("body"));
  }

  /**
   * Creates a decoder with options of the caller's own. The content type sets the charset and the
   * framing, so bad records can be skipped only in NDJSON and JSONL bodies, and where RFC 7464
   * separators mark them off.
   */
  public SluiceJsonDecoder(JsonMapper mapper, JsonOptions options) {
    super(mapper);
    this.options = requireNonNull(options, "options");
    this.limited = options.framing(Framing.SEQUENCE);
    this.skipping = UnknownMembers.skipping(mapper);
  }

  /** Spring's own leaves a {@code String} to be the body's text, which a path rules out. */
  @Override
  public boolean canDecode(ResolvableType type, @Nullable MimeType mimeType) {
    MethodParameter parameter = getParameter(type);
    boolean selects = parameter != null && parameter.hasParameterAnnotation(JsonSelect.class);
    return selects ? supportsMimeType(mimeType) : super.canDecode(type, mimeType);
  }

  @Override
  public Flux<Object> decode(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    boolean wantsArrays = type.isArray() || Collection.class.isAssignableFrom(type.toClass());
    String path = pathIn(hints, wantsArrays ? "$" : null);
    return Flux.defer(
            () -> {
              ChunkSource<DataBuffer> source = new ChunkSource<>(input, SingleValue::drain);
              JsonBinder<Object> binder = binder(type, mimeType, hints);
              return path == null
                  ? source.mapElements(optionsFor(mimeType), binder::bind)
                  : source.select(optionsFor(mimeType), path).mapNotNull(binder::bind);
            })
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
        .onErrorMap(SluiceJsonDecoder::translate);
  }

  @Override
  public Mono<Object> decodeToMono(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    String path = pathIn(hints, null);
    if (path == null) {
      return Mono.create(
          sink ->
              input.subscribe(
                  new SingleValue(sink, optionsFor(mimeType), binder(type, mimeType, hints))));
    }
    return Mono.defer(
            () ->
                new ChunkSource<>(input, SingleValue::drain)
                    .select(optionsFor(mimeType), path)
                    .reduce(
                        (first, second) -> {
                          throw SingleValue.second(second);
                        })
                    .mapNotNull(binder(type, mimeType, hints)::bind))
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
        .onErrorMap(SluiceJsonDecoder::translate);
  }

  private static @Nullable String pathIn(
      @Nullable Map<String, Object> hints, @Nullable String absent) {
    return hints != null && hints.get(PATH_HINT) instanceof String path ? path : absent;
  }

  @Override
  public Map<String, Object> getDecodeHints(
      ResolvableType actualType,
      ResolvableType elementType,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    Map<String, Object> hints = super.getDecodeHints(actualType, elementType, request, response);
    MethodParameter parameter = getParameter(actualType);
    if (parameter == null) {
      return hints;
    }
    hints = Hints.merge(hints, OWNER_HINT, parameter.getContainingClass());
    JsonSelect select = parameter.getParameterAnnotation(JsonSelect.class);
    return select == null ? hints : Hints.merge(hints, PATH_HINT, select.value());
  }

  private JsonBinder<Object> binder(
      ResolvableType type, @Nullable MimeType mimeType, @Nullable Map<String, Object> given) {
    Map<String, Object> hints = given == null ? Map.of() : given;
    JsonMapper mapper = selectMapper(type, mimeType);
    if (mapper == null) {
      throw new IllegalStateException("no JsonMapper for " + type);
    }
    Class<?> owner = hints.get(OWNER_HINT) instanceof Class<?> known ? known : null;
    mapper = mapper == getMapper() ? skipping : UnknownMembers.skipping(mapper);
    ObjectReader reader = mapper.readerFor(getJavaType(type.getType(), owner));
    return JsonBinder.of(
        hints.get(JSON_VIEW_HINT) instanceof Class<?> view ? reader.withView(view) : reader);
  }

  private JsonOptions optionsFor(@Nullable MimeType mimeType) {
    Charset charset = mimeType == null ? null : mimeType.getCharset();
    boolean named = charset != null && !charset.equals(StandardCharsets.US_ASCII);
    // Spring lets a value span lines in any of these types, so that changes only for skipping.
    boolean lines =
        options.skipsBadRecords()
            && mimeType != null
            && LINE_SUBTYPES.contains(mimeType.getSubtype());
    int size = getMaxInMemorySize() < 0 ? Integer.MAX_VALUE : Math.max(getMaxInMemorySize(), 1);
    int limit = Math.min(size, options.maxRecordLength());
    JsonOptions usual = limited;
    if (usual.maxRecordLength() != limit) {
      usual = usual.maxRecordLength(limit);
      limited = usual;
    }
    usual = named ? usual.charset(requireNonNull(charset)) : usual;
    return lines ? usual.framing(Framing.LINES) : usual;
  }

  static Throwable translate(Throwable error) {
    if (error instanceof JsonLimitException) {
      return new DataBufferLimitException(String.valueOf(error.getMessage()), error);
    } else if (error instanceof JsonException) {
      return new DecodingException(BAD + error.getMessage(), error);
    } else if (error instanceof InvalidDefinitionException e) {
      return new CodecException("Type definition error: " + e.getType(), e);
    } else if (error instanceof JacksonException e) {
      return new DecodingException(BAD + e.getOriginalMessage(), e);
    }
    return error;
  }
}
