package dev.sluice.http.ingest.internal.client;

import io.netty.resolver.AddressResolver;
import io.netty.resolver.AddressResolverGroup;
import io.netty.resolver.InetNameResolver;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Promise;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Looks names up as every other program on the machine does, which Netty's DNS client does not
 * quite, and off the event loop, which its resolver for the JDK does not.
 */
final class SystemResolver extends AddressResolverGroup<InetSocketAddress> {
  static final SystemResolver INSTANCE = new SystemResolver();

  private SystemResolver() {}

  @Override
  protected AddressResolver<InetSocketAddress> newResolver(EventExecutor loop) {
    return new InetNameResolver(loop) {
      @Override
      protected void doResolve(String host, Promise<InetAddress> address) {
        lookUp(host).subscribe(all -> address.trySuccess(all.get(0)), address::tryFailure);
      }

      @Override
      protected void doResolveAll(String host, Promise<List<InetAddress>> addresses) {
        lookUp(host).subscribe(addresses::trySuccess, addresses::tryFailure);
      }
    }.asAddressResolver();
  }

  private static Mono<List<InetAddress>> lookUp(String host) {
    return Mono.fromCallable(() -> List.of(InetAddress.getAllByName(host)))
        .subscribeOn(Schedulers.boundedElastic());
  }
}
