package dev.sluice.json.spring.config;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.spring.SluiceJackson2Decoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.json.Jackson2JsonDecoder;
import org.springframework.util.CollectionUtils;
import org.springframework.util.MimeType;

/** Sluice's decoder with all the settings of one of Spring's, for Jackson 2. */
@SuppressWarnings("removal") // Spring 7 deprecates Jackson 2, which is all that Spring 6 has.
final class Jackson2StandIn extends SluiceJackson2Decoder {
  private final Jackson2JsonDecoder springs;

  private Jackson2StandIn(Jackson2JsonDecoder springs, JsonOptions options) {
    super(
        springs.getObjectMapper(),
        options,
        springs.getDecodableMimeTypes().toArray(MimeType[]::new));
    this.springs = springs;
    setMaxInMemorySize(springs.getMaxInMemorySize());
  }

  static void install(Decoder<?> decoder, CodecConfigurer codecs, MapperSyntax syntax) {
    Jackson2JsonDecoder springs = (Jackson2JsonDecoder) decoder;
    List<String> features =
        Stream.of(JsonReadFeature.values())
            .filter(feature -> springs.getObjectMapper().isEnabled(feature.mappedFeature()))
            .map(JsonReadFeature::name)
            .toList();
    codecs
        .defaultCodecs()
        .jackson2JsonDecoder(new Jackson2StandIn(springs, syntax.options(features)));
  }

  /** Mappers that were registered for types cannot be listed, only asked for. */
  @Override
  protected @Nullable ObjectMapper selectObjectMapper(
      ResolvableType type, @Nullable MimeType mimeType) {
    Map<MimeType, ObjectMapper> registered = springs.getObjectMappersForType(type.toClass());
    if (mimeType == null || CollectionUtils.isEmpty(registered)) {
      return super.selectObjectMapper(type, mimeType);
    }
    return registered.entrySet().stream()
        .filter(entry -> entry.getKey().includes(mimeType))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
