package dev.sluice.http.internal.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.flux.ByteFlux;
import dev.sluice.json.flux.JsonFlux;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class GatePropertiesTest {
  @Test
  void metadataForEditorsNamesEveryPropertyWithItsType() {
    Iterable<String> described =
        ByteFlux.fromFile(Path.of("src/main/resources/META-INF/spring-configuration-metadata.json"))
            .transform(JsonFlux.selecting("$.properties[*]['name','type']"))
            .map(value -> value.toString().replace("\"", ""))
            .toIterable();

    assertThat(described)
        .containsExactlyElementsOf(
            Stream.of(GateProperties.class.getRecordComponents())
                .flatMap(
                    property ->
                        Stream.of(
                            "sluice.gate."
                                + property
                                    .getName()
                                    .replaceAll("[A-Z]", "-$0")
                                    .toLowerCase(Locale.ROOT),
                            ClassUtils.resolvePrimitiveIfNecessary(property.getType()).getName()))
                .toList());
  }
}
