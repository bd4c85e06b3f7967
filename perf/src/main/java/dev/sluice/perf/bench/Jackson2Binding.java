package dev.sluice.perf.bench;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sluice.json.spring.SluiceJackson2Decoder;
import org.springframework.core.codec.Decoder;

/** The work of {@link Binding}, for the two decoders on Jackson 2. */
final class Jackson2Binding {
  /** It passes over unknown members, as Spring Boot's mapper does. */
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  @SuppressWarnings("removal")
  static final Decoder<Object> SPRING =
      new org.springframework.http.codec.json.Jackson2JsonDecoder(MAPPER);

  static final Decoder<Object> SLUICE = new SluiceJackson2Decoder(MAPPER);

  private Jackson2Binding() {}

  static void byDecoder(Decoder<Object> decoder, Sample sample, Values values) {
    Class<?> type = sample.input.type();
    Binding.byDecoder(
        decoder,
        type == tools.jackson.databind.JsonNode.class ? JsonNode.class : type,
        sample,
        values);
  }
}
