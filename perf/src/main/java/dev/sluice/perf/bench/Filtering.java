package dev.sluice.perf.bench;

import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.spi.json.JacksonJsonProvider;
import dev.sluice.json.flux.JsonFlux;
import java.util.List;

/** Finds the posts of well-followed users. Jayway JsonPath is given the whole input. */
final class Filtering {
  static final String PATH = "$.statuses[?(@.user.followers_count > 500)].id";

  static final Configuration ON_JSON_SMART = Configuration.defaultConfiguration();
  static final Configuration ON_JACKSON =
      Configuration.builder().jsonProvider(new JacksonJsonProvider(Jackson2Binding.MAPPER)).build();

  private static final JsonPath COMPILED = JsonPath.compile(PATH);

  private Filtering() {}

  static void bySluice(Sample sample, Values values) {
    JsonFlux.select(sample.flux(), sample.options, PATH)
        .subscribe(match -> values.text(match.toString()));
  }

  static void byJayway(Configuration configuration, Sample sample, Values values) {
    List<?> ids = JsonPath.using(configuration).parseUtf8(sample.whole).read(COMPILED);
    ids.forEach(id -> values.text(id.toString()));
  }
}
