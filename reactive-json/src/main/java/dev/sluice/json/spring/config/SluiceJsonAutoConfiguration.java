package dev.sluice.json.spring.config;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/**
 * Spring Boot's way in. What serves {@code @JsonSelect} is there even without the property, for an
 * application that registers a decoder itself or has forgotten to. It touches no other method.
 */
@AutoConfiguration
class SluiceJsonAutoConfiguration {
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnProperty(name = "sluice.json.enabled", havingValue = "true")
  @EnableSluiceJson
  static class Enabled {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication
  @Import(JsonSelectCheck.class)
  static class AnyControllers {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  @ConditionalOnClass(name = Requirements.WEBFLUX)
  @Import(JsonSelectAdapter.class)
  static class WebFluxControllers {}

  @Bean
  @ConditionalOnProperty(name = "sluice.gate.enabled", havingValue = "true")
  @ConditionalOnMissingClass("dev.sluice.http.gate.AcceptGate")
  static BeanFactoryPostProcessor sluiceGateIsMissing() {
    return beans -> {
      throw new IllegalStateException(
          "sluice.gate.enabled needs dev.sluice:reactive-http, but found only reactive-json");
    };
  }
}
