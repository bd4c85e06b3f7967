package dev.sluice.http.internal.boot;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateMetrics;
import dev.sluice.http.gate.internal.FirstRequestTimeout;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.module.ModuleDescriptor.Version;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.netty.DisposableServer;

/** Spring Boot's way in. An application's own {@link AcceptGate} bean takes the place of ours. */
@AutoConfiguration
@ConditionalOnProperty(name = "sluice.gate.enabled", havingValue = "true")
@EnableConfigurationProperties(GateProperties.class)
class GateAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  AcceptGate sluiceGate(GateProperties properties) {
    return properties.toGate();
  }

  @Bean
  ServerFactoryGating sluiceServerFactoryGating(AcceptGate gate, GateProperties properties) {
    requireReactorNetty();
    var timeout =
        new FirstRequestTimeout(
            requireNonNullElse(properties.firstRequestTimeout(), FirstRequestTimeout.DEFAULT));
    return new ServerFactoryGating(server -> timeout.apply(gate.apply(server)));
  }

  /** A jar that has been repackaged has another title, and its version says nothing. */
  private static void requireReactorNetty() {
    Package manifest = DisposableServer.class.getPackage();
    String found = manifest.getImplementationVersion();
    if ("reactor-netty-core".equals(manifest.getImplementationTitle())
        && found != null
        && Version.parse(found).compareTo(Version.parse("1.2")) < 0) {
      throw new IllegalStateException(
          "Sluice needs Reactor Netty 1.2 or later, but found " + found);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Meters {
    /** Not a {@code MeterBinder} bean, which only Actuator would bind. */
    @Bean
    SmartInitializingSingleton sluiceGateMeters(
        AcceptGate gate, ObjectProvider<MeterRegistry> registry) {
      return () -> registry.ifUnique(new GateMetrics(gate, "server")::bindTo);
    }
  }
}
