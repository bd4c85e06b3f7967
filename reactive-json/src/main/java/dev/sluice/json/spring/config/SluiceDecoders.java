package dev.sluice.json.spring.config;

import dev.sluice.json.internal.codec.SelectingDecoder;
import dev.sluice.json.spring.JsonSelect;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.http.MediaType;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;

/** Finds Sluice's decoders, and an application's own that delegate to one. */
final class SluiceDecoders {
  interface Probe {
    void take(@JsonSelect("$") String selected);
  }

  private static final ResolvableType SELECTED_STRING =
      ResolvableType.forMethodParameter(Probe.class.getMethods()[0], 0);

  private SluiceDecoders() {}

  static List<Decoder<?>> among(List<HttpMessageReader<?>> readers) {
    return readers.stream()
        .<Decoder<?>>mapMulti(
            (reader, decoders) -> {
              if (reader instanceof DecoderHttpMessageReader<?> decoding
                  && isOne(decoding.getDecoder())) {
                decoders.accept(decoding.getDecoder());
              }
            })
        .toList();
  }

  /** No other decoder takes a string only if it is selected. */
  static boolean isOne(Object candidate) {
    return candidate instanceof SelectingDecoder
        || (candidate instanceof Decoder<?> decoder
            && decoder.canDecode(SELECTED_STRING, MediaType.APPLICATION_JSON)
            && !decoder.canDecode(
                ResolvableType.forClass(String.class), MediaType.APPLICATION_JSON));
  }
}
