package dev.sluice.json.spring.config;

import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.internal.codec.BodyDecoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;

/**
 * Chooses a decoder's options, so that syntax which the application's mapper allows stays allowed.
 */
final class MapperSyntax {
  private static final Log log = LogFactory.getLog(EnableSluiceJson.class);

  /** By the names of {@code JsonReadFeature}, in Jackson 2 and 3. */
  private static final Map<String, JsonExtension> EXTENSIONS =
      Map.of(
          "ALLOW_JAVA_COMMENTS", JsonExtension.COMMENTS,
          "ALLOW_TRAILING_COMMA", JsonExtension.TRAILING_COMMAS,
          "ALLOW_SINGLE_QUOTES", JsonExtension.SINGLE_QUOTES,
          "ALLOW_UNQUOTED_FIELD_NAMES", JsonExtension.UNQUOTED_NAMES,
          "ALLOW_UNQUOTED_PROPERTY_NAMES", JsonExtension.UNQUOTED_NAMES,
          "ALLOW_NON_NUMERIC_NUMBERS", JsonExtension.NON_FINITE,
          "ALLOW_UNESCAPED_CONTROL_CHARS", JsonExtension.CONTROL_CHARACTERS);

  private final ObjectProvider<JsonOptions> applications;
  private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

  MapperSyntax(ObjectProvider<JsonOptions> applications) {
    this.applications = applications;
  }

  /** Returns the application's own options, or else those that come closest to these features. */
  JsonOptions options(List<String> enabledFeatures) {
    return applications.getIfAvailable(() -> closestTo(enabledFeatures));
  }

  private JsonOptions closestTo(List<String> features) {
    JsonOptions options = BodyDecoder.defaultOptions();
    for (String feature : features) {
      JsonExtension extension = EXTENSIONS.get(feature);
      if (extension != null) {
        options = options.allow(extension);
      } else if (warnedOf.add(feature)) {
        log.warn(
            "The mapper has "
                + feature
                + ", but Sluice refuses that syntax."
                + " Declare a JsonOptions bean to say what is allowed");
      }
    }
    return options;
  }
}
