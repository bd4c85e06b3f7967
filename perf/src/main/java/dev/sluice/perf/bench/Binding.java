package dev.sluice.perf.bench;

import com.alibaba.fastjson2.JSONFactory;
import com.alibaba.fastjson2.JSONObject;
import com.alibaba.fastjson2.JSONReader;
import dev.sluice.json.spring.SluiceJsonDecoder;
import io.netty.buffer.ByteBufAllocator;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import reactor.core.publisher.Flux;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;

/**
 * Binds a sample to its input's type: each line of NDJSON, or else the one value. All but fastjson2
 * use the same mapper.
 */
final class Binding {
  static final JsonMapper MAPPER =
      JsonMapper.builder(JacksonReading.FACTORY.copy())
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  static final JacksonJsonDecoder SPRING = new JacksonJsonDecoder(MAPPER);
  static final JacksonJsonDecoder SLUICE = new SluiceJsonDecoder(MAPPER);

  /** The kind of buffer that WebFlux gives a decoder on Reactor Netty. */
  private static final NettyDataBufferFactory BUFFERS =
      new NettyDataBufferFactory(ByteBufAllocator.DEFAULT);

  private Binding() {}

  static void byDecoder(Decoder<Object> decoder, Sample sample, Values values) {
    byDecoder(decoder, sample.input.type(), sample, values);
  }

  static void byDecoder(Decoder<Object> decoder, Class<?> target, Sample sample, Values values) {
    Flux<DataBuffer> body = sample.flux().map(BUFFERS::wrap);
    ResolvableType type = ResolvableType.forClass(target);
    if (sample.isLines) {
      decoder
          .decode(body, type, MediaType.APPLICATION_NDJSON, null)
          .doOnNext(values::bound)
          .blockLast();
    } else {
      decoder
          .decodeToMono(body, type, MediaType.APPLICATION_JSON, null)
          .doOnNext(values::bound)
          .block();
    }
  }

  static void byBlockingJackson(Sample sample, Values values) {
    try (MappingIterator<Object> records =
        MAPPER.readerFor(sample.input.type()).readValues(sample.whole)) {
      records.forEachRemaining(values::bound);
    }
  }

  /** Its own tree stands in for Jackson's, and it is told to read fractions as Jackson does. */
  static void byFastjson2(Sample sample, Values values) {
    Class<?> type = sample.input.type() == JsonNode.class ? JSONObject.class : sample.input.type();
    JSONReader.Context context =
        JSONFactory.createReadContext(JSONReader.Feature.UseDoubleForDecimals);
    try (JSONReader reader = JSONReader.of(sample.whole, context)) {
      while (!reader.isEnd()) {
        values.bound(reader.read(type));
      }
    }
  }
}
