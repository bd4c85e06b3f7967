package dev.sluice.json.spring.config;

import dev.sluice.json.internal.bind.Versions;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.SpringVersion;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Flux;

/** Checks the application's libraries, and only then lets the classes that need them be loaded. */
final class Requirements implements ImportSelector {
  static final String WEBFLUX = "org.springframework.web.reactive.DispatcherHandler";

  @Override
  public String[] selectImports(AnnotationMetadata importer) {
    Versions.require("spring-core", SpringVersion.class, "6.2");
    Versions.require("reactor-core", Flux.class, "3.7");
    if (!ClassUtils.isPresent(WEBFLUX, Requirements.class.getClassLoader())) {
      throw new IllegalStateException(
          "Sluice decodes for Spring WebFlux, but spring-webflux is not on the class path");
    }
    return new String[] {
      DecoderInstaller.class.getName(),
      BadInputHandler.class.getName(),
      JsonSelectAdapter.class.getName(),
      JsonSelectCheck.class.getName()
    };
  }
}
