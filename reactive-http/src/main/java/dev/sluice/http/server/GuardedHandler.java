package dev.sluice.http.server;

import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.server.internal.BodyFault;
import dev.sluice.http.server.internal.Exchange;
import dev.sluice.http.server.internal.Watchdog;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpVersion;
import java.util.function.BiFunction;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Runs the user's handler, and gives the replies that refuse a body. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
record GuardedHandler(ServerSettings settings)
    implements BiFunction<HttpServerRequest, HttpServerResponse, Publisher<Void>> {

  @Override
  public Publisher<Void> apply(HttpServerRequest request, HttpServerResponse response) {
    Channel channel = RequestChannels.channelOf(request);
    try {
      Exchange exchange =
          Watchdog.of(RequestChannels.socketOf(channel)).begin(channel, BodyRefusedException::new);
      long limit = settings.bodyLimit.applyAsLong(request);
      exchange.limitBodyTo(limit);
      // The codecs have refused any length that is not a number.
      String declared = request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH);
      if (declared != null && Long.parseLong(declared) > limit) {
        return refuse(response, new BodyRefusedException(BodyFault.tooLarge(limit)));
      }
      return Mono.fromDirect(settings.handler.apply(request, response))
          .onErrorResume(BodyRefusedException.class, refusal -> refuse(response, refusal));
    } catch (RuntimeException e) {
      return Mono.error(e); // A 500, where Reactor Netty would close without a word.
    }
  }

  private static Mono<Void> refuse(HttpServerResponse response, BodyRefusedException refusal) {
    if (response.hasSentHeaders()) {
      // Too late for a status. Closing shows the client that the reply is incomplete.
      response.withConnection(connection -> connection.channel().close());
      return Mono.never();
    }
    response.responseHeaders().clear();
    return response
        .status(refusal.status())
        .keepAlive(response.version().majorVersion() > HttpVersion.HTTP_1_1.majorVersion())
        .header(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .sendString(Mono.just("{\"message\":\"" + refusal.getMessage() + "\"}\n"))
        .then();
  }
}
