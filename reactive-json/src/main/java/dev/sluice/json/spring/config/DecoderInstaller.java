package dev.sluice.json.spring.config;

import dev.sluice.json.JsonOptions;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.MediaType;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.function.client.WebClient;

/**
 * Puts Sluice's decoder in the place of Spring's, once the application has configured that. So it
 * has the mapper that the application would have decoded with, wherever that came from.
 */
final class DecoderInstaller implements BeanPostProcessor {
  // By name, which matches no subclass and loads no Jackson that the application does not have.
  private static final String JACKSON_3 = "org.springframework.http.codec.json.JacksonJsonDecoder";
  private static final String JACKSON_2 = "org.springframework.http.codec.json.Jackson2JsonDecoder";

  private final MapperSyntax syntax;

  DecoderInstaller(BeanFactory beans) {
    this.syntax = new MapperSyntax(beans.getBeanProvider(JsonOptions.class));
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof ServerCodecConfigurer codecs) {
      install(codecs);
      requireSluiceFirst(codecs);
    } else if (bean instanceof WebClient.Builder client) {
      client.codecs(this::install);
    }
    return bean;
  }

  /** The default decoder comes after any that were registered as custom codecs. */
  private void install(CodecConfigurer codecs) {
    List<HttpMessageReader<?>> readers = codecs.getReaders();
    for (int i = readers.size() - 1; i >= 0; i--) {
      Object decoder = decoderOf(readers.get(i));
      if (decoder.getClass().getName().equals(JACKSON_3)) {
        Jackson3StandIn.install((Decoder<?>) decoder, codecs, syntax);
        return;
      } else if (decoder.getClass().getName().equals(JACKSON_2)) {
        Jackson2StandIn.install((Decoder<?>) decoder, codecs, syntax);
        return;
      } else if (readsJson(readers.get(i))) {
        return;
      }
    }
  }

  private static void requireSluiceFirst(CodecConfigurer codecs) {
    Object first =
        codecs.getReaders().stream()
            .filter(DecoderInstaller::readsJson)
            .map(DecoderInstaller::decoderOf)
            .findFirst()
            .orElse(null);
    if (first == null || !SluiceDecoders.isOne(first)) {
      throw new IllegalStateException(
          "Sluice can take the place of Spring's default decoder for Jackson, but the server reads JSON with "
              + (first == null ? "none" : first.getClass().getName())
              + ". Make a decoder of your own a SluiceJsonDecoder, or for Jackson 2 a SluiceJackson2Decoder");
    }
  }

  private static boolean readsJson(HttpMessageReader<?> reader) {
    return reader.canRead(ResolvableType.forClass(Object.class), MediaType.APPLICATION_JSON);
  }

  private static Object decoderOf(HttpMessageReader<?> reader) {
    return reader instanceof DecoderHttpMessageReader<?> decoding ? decoding.getDecoder() : reader;
  }
}
