package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonRecord;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.test.StepVerifier;

class ByteFluxTest {
  @Test
  void textMayBeCutInsideASurrogatePairAndALoneHalfIsKept() {
    Flux<JsonRecord> strings =
        Flux.just("[\"\uD83D", "", "\uDE80\", null, \"\uD83D", "é\uDE80\", 1]")
            .transform(ByteFlux::fromText)
            .transform(JsonFlux.selecting("$[*]"));

    StepVerifier.create(strings.mapNotNull(JsonRecord::text))
        .expectNext("🚀", "\uD83Dé\uDE80")
        .verifyErrorMessage("<input>:1:30: expected a string but found 1 (at /3)");
  }

  @Test
  void fileIsReadAgainForEachSubscriber(@TempDir Path folder) throws IOException {
    List<String> numbers = IntStream.range(0, 30_000).mapToObj(Integer::toString).toList();
    Path file = Files.writeString(folder.resolve("numbers.json"), numbers.toString());
    Flux<String> read =
        ByteFlux.fromFile(file).transform(JsonFlux.selecting("$[*]")).map(JsonRecord::toString);

    assertThat(read.collectList().block()).isEqualTo(numbers);
    assertThat(read.blockFirst()).isEqualTo("0");
    StepVerifier.create(ByteFlux.fromFile(folder.resolve("absent")))
        .verifyError(NoSuchFileException.class);
  }

  @Test
  void streamIsOpenedReadAndClosedWhereBlockingIsAllowed() {
    List<String> calls = new CopyOnWriteArrayList<>();
    class Failing extends InputStream {
      Failing() {
        note("open");
      }

      @Override
      public int read() throws IOException {
        return read(new byte[1], 0, 1);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        note("read");
        throw new IOException("broken");
      }

      @Override
      public void close() {
        note("close");
      }

      private void note(String call) {
        calls.add(call + (Schedulers.isInNonBlockingThread() ? " on an event loop" : ""));
      }
    }

    StepVerifier.create(ByteFlux.fromInputStream(Failing::new).subscribeOn(Schedulers.parallel()))
        .verifyErrorMessage("broken");
    assertThat(calls).containsExactly("open", "read", "close");
  }

  @Test
  void cancellingClosesAStreamThatIsWaitingForInput() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket reader = new Socket(listener.getInetAddress(), listener.getLocalPort());
        Socket writer = listener.accept()) {
      writer.getOutputStream().write("[1,".getBytes(UTF_8));

      StepVerifier.create(ByteFlux.fromInputStream(reader::getInputStream))
          .expectNextCount(1)
          .thenCancel()
          .verify();

      assertThat(writer.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void jdkClientsBodyGivesValuesBeforeItEnds() {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle((in, out) -> out.sendString(Flux.just("[1,", "2,").concatWith(Flux.never())))
            .bindNow();
    try {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port())).build();
      Flux<JsonRecord> values =
          Mono.fromFuture(HttpClient.newHttpClient().sendAsync(request, BodyHandlers.ofPublisher()))
              .flatMapMany(response -> ByteFlux.fromHttpBody(response.body()))
              .transform(JsonFlux.selecting("$[*]"));

      StepVerifier.create(values.map(JsonRecord::toString))
          .expectNext("1", "2")
          .thenCancel()
          .verify();
    } finally {
      server.disposeNow();
    }
  }
}
