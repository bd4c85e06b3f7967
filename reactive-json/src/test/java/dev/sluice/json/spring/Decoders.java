package dev.sluice.json.spring;

import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.util.MimeType;
import reactor.util.context.ContextView;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Sluice's decoder for each Jackson, and the one of Spring's that it stands in for. */
enum Decoders {
  JACKSON_3 {
    @Override
    Decoder<Object> sluices() {
      return new SluiceJsonDecoder(new JsonMapper());
    }

    @Override
    Decoder<Object> springs() {
      return new JacksonJsonDecoder(new JsonMapper());
    }

    @Override
    Decoder<Object> strictAtThePointerInTheContext(MimeType only) {
      return new SluiceJsonDecoder(new JsonMapper(), only) {
        @Override
        protected ObjectReader customizeReader(
            ObjectReader reader, ResolvableType type, Map<String, Object> hints) {
          return reader.at(pointer(hints)).with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        }
      };
    }
  },

  JACKSON_2 {
    @Override
    Decoder<Object> sluices() {
      return new SluiceJackson2Decoder(new ObjectMapper());
    }

    @Override
    @SuppressWarnings("removal")
    Decoder<Object> springs() {
      return new org.springframework.http.codec.json.Jackson2JsonDecoder(new ObjectMapper());
    }

    @Override
    Decoder<Object> strictAtThePointerInTheContext(MimeType only) {
      return new SluiceJackson2Decoder(
          new ObjectMapper().disable(FAIL_ON_UNKNOWN_PROPERTIES), only) {
        @Override
        @SuppressWarnings("removal")
        protected com.fasterxml.jackson.databind.ObjectReader customizeReader(
            com.fasterxml.jackson.databind.ObjectReader reader,
            ResolvableType type,
            Map<String, Object> hints) {
          return reader.at(pointer(hints)).with(FAIL_ON_UNKNOWN_PROPERTIES);
        }
      };
    }
  };

  abstract Decoder<Object> sluices();

  abstract Decoder<Object> springs();

  abstract Decoder<Object> strictAtThePointerInTheContext(MimeType only);

  private static String pointer(Map<String, Object> hints) {
    return ((ContextView) hints.get(ContextView.class.getName())).get("pointer");
  }
}
