package dev.sluice.http.internal.boot;

import java.util.function.UnaryOperator;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.web.server.WebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.util.ClassUtils;
import reactor.netty.http.server.HttpServer;

/**
 * Gates the server of this application context. A management server on a port of its own belongs to
 * a child context, so it stays in reach while the gate is shut.
 */
record ServerFactoryGating(UnaryOperator<HttpServer> gating)
    implements WebServerFactoryCustomizer<WebServerFactory> {
  private static final boolean BOOT_4 =
      ClassUtils.isPresent(
          "org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory",
          ServerFactoryGating.class.getClassLoader());

  private static final boolean BOOT_3 =
      ClassUtils.isPresent(
          "org.springframework.boot.web.embedded.netty.NettyReactiveWebServerFactory",
          ServerFactoryGating.class.getClassLoader());

  @Override
  public void customize(WebServerFactory factory) {
    if (BOOT_4 && factory instanceof NettyReactiveWebServerFactory netty) {
      netty.addServerCustomizers(gating::apply);
    } else if (BOOT_3
        && factory
            instanceof
            org.springframework.boot.web.embedded.netty.NettyReactiveWebServerFactory netty) {
      netty.addServerCustomizers(gating::apply);
    } else {
      throw new IllegalStateException(
          "sluice.gate.enabled needs a Reactor Netty server, but found "
              + factory.getClass().getName());
    }
  }
}
