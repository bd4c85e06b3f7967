package dev.sluice.json.spring.config;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.spring.SluiceJsonDecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.util.CollectionUtils;
import org.springframework.util.MimeType;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;

/** Sluice's decoder with all the settings of one of Spring's, for Jackson 3. */
final class Jackson3StandIn extends SluiceJsonDecoder {
  private final JacksonJsonDecoder springs;

  private Jackson3StandIn(JacksonJsonDecoder springs, JsonOptions options) {
    super(springs.getMapper(), options, springs.getDecodableMimeTypes().toArray(MimeType[]::new));
    this.springs = springs;
    setMaxInMemorySize(springs.getMaxInMemorySize());
  }

  static void install(Decoder<?> decoder, CodecConfigurer codecs, MapperSyntax syntax) {
    JacksonJsonDecoder springs = (JacksonJsonDecoder) decoder;
    List<String> features =
        Stream.of(JsonReadFeature.values())
            .filter(feature -> springs.getMapper().isEnabled(feature))
            .map(JsonReadFeature::name)
            .toList();
    codecs
        .defaultCodecs()
        .jacksonJsonDecoder(new Jackson3StandIn(springs, syntax.options(features)));
  }

  /** Mappers that were registered for types cannot be listed, only asked for. */
  @Override
  protected @Nullable JsonMapper selectMapper(ResolvableType type, @Nullable MimeType mimeType) {
    Map<MimeType, JsonMapper> registered = springs.getMappersForType(type.toClass());
    if (mimeType == null || CollectionUtils.isEmpty(registered)) {
      return super.selectMapper(type, mimeType);
    }
    return registered.entrySet().stream()
        .filter(entry -> entry.getKey().includes(mimeType))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
