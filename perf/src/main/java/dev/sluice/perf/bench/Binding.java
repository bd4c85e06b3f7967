package dev.sluice.perf.bench;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.jackson.JsonBinder;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import reactor.core.publisher.Flux;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Binds a sample's lines to objects, with one mapper, through Sluice or through Spring. */
final class Binding {
  static final JsonMapper MAPPER =
      JsonMapper.builder(JacksonReading.FACTORY.copy())
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  static final JacksonJsonDecoder SPRING = new JacksonJsonDecoder(MAPPER);

  /** A line of Zeek's DNS log. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  record Lookup(
      @JsonProperty("_path") String path,
      @JsonProperty("_write_ts") String written,
      String ts,
      String uid,
      @JsonProperty("id.orig_h") String client,
      @JsonProperty("id.orig_p") int clientPort,
      @JsonProperty("id.resp_h") String server,
      @JsonProperty("id.resp_p") int serverPort,
      String proto,
      @JsonProperty("trans_id") int transaction,
      double rtt,
      String query,
      int qclass,
      @JsonProperty("qclass_name") String qclassName,
      int qtype,
      @JsonProperty("qtype_name") String qtypeName,
      int rcode,
      @JsonProperty("rcode_name") String rcodeName,
      @JsonProperty("AA") boolean authoritative,
      @JsonProperty("TC") boolean truncated,
      @JsonProperty("RD") boolean recursionDesired,
      @JsonProperty("RA") boolean recursionAvailable,
      @JsonProperty("Z") int reserved,
      List<String> answers,
      @JsonProperty("TTLs") List<Double> lifetimes,
      boolean rejected) {}

  private Binding() {}

  static void bySluice(Sample sample, Class<?> type, Values values) {
    JsonBinder<?> binder = JsonBinder.of(MAPPER, type);
    JsonFlux.elements(sample.flux(), sample.options)
        .mapNotNull(binder::bind)
        .doOnNext(values::other)
        .blockLast();
  }

  static void bySpring(Sample sample, Class<?> type, Values values) {
    Flux<DataBuffer> body = sample.flux().map(DefaultDataBufferFactory.sharedInstance::wrap);
    SPRING
        .decode(body, ResolvableType.forClass(type), MediaType.APPLICATION_NDJSON, null)
        .doOnNext(values::other)
        .blockLast();
  }
}
