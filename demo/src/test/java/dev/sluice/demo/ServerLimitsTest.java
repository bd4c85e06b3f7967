package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Bodies that never end, one after another, against one server with a heap of 256 MiB. */
class ServerLimitsTest extends Lab {
  private static final int PIECE = 1 << 20;

  private final ExecutorService senders = Executors.newCachedThreadPool();
  private Server server;

  @AfterEach
  void stopSenders() {
    senders.shutdownNow();
  }

  @Test
  void eachIsRefusedWithItsFlagAndTheServerGoesOn() throws Exception {
    jvmOptions.add("-Xmx256m");
    server = serve("--allow=comments", "--max-body-length=80MiB", "--tcp-port=0");

    assertRefused("", "[", "--max-depth");
    assertRefused("", "1", "--max-number-length");
    assertRefused("{\"", "a", "--max-name-length");
    assertRefused("\"", "a", "--max-record-length");
    assertRefused("[0,\"", "a", "--max-record-length");
    assertRefused("{\"a\":[", "1,", "--max-record-length");
    assertRefused("[1,/*", "a", "--max-string-length");
    assertRefused("//", "a", "--max-record-length");
    for (String coding : List.of("gzip", "deflate", "zstd")) {
      assertBombIsRefused(coding);
    }
    assertEndlessBareLineIsQuarantinedWhileItLasts();

    assertThat(post(server.url() + "/ingest/s", "1").statusCode()).isEqualTo(200);
    Child.await(
        () ->
            get(server.adminUrl() + "/metrics")
                .body()
                .contains("sluice_ingest_buffered_bytes 0.0"));
    assertThat(server.child().err()).isEmpty();
  }

  private void assertRefused(String start, String filler, String flag) throws IOException {
    assertThat(postEndless("?on_error=abort", "identity", start.getBytes(UTF_8), piece(filler)))
        .as("%s%s...", start, filler)
        .startsWith("HTTP/1.1 422")
        .contains("the limit is the server's " + flag);
  }

  /** A bad line is skipped, so it is the body's limit that ends this one. */
  private void assertBombIsRefused(String coding) throws IOException {
    byte[] piece = compress(coding, piece("a"));
    assertThat(piece.length).isLessThan(PIECE / 950);

    assertThat(postEndless("", coding, compress(coding, "\"".getBytes(UTF_8)), piece))
        .as(coding)
        .startsWith("HTTP/1.1 413")
        .contains("--max-record-length", "--max-body-length");
  }

  private void assertEndlessBareLineIsQuarantinedWhileItLasts() throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), server.linePort("tcp"))) {
      OutputStream out = socket.getOutputStream();
      byte[] piece = piece("a");
      out.write(("[".repeat(1_000_000) + "\n\"").getBytes(UTF_8));
      for (int i = 0; i < 300; i++) {
        out.write(piece);
      }
      Child.await(() -> String.join("", stored("tcp/rejected")).contains("--max-record-length"));
      assertThat(stored("tcp/rejected").get(0).contains("--max-depth")).isTrue();
      out.write("\n2\n".getBytes(UTF_8));
      Child.await(() -> stored("tcp").contains("2"));
    }
  }

  /** Sends the start, and then the piece until the server closes. Returns all that it said. */
  private String postEndless(String query, String coding, byte[] start, byte[] piece)
      throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      String head =
          "POST /ingest/s%s HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\nContent-Encoding: %s\r\n\r\n";
      OutputStream out = socket.getOutputStream();
      out.write(head.formatted(query, coding).getBytes(UTF_8));
      var unused =
          senders.submit(
              () -> {
                for (byte[] next = start.length > 0 ? start : piece; ; next = piece) {
                  out.write((Integer.toHexString(next.length) + "\r\n").getBytes(UTF_8));
                  out.write(next);
                  out.write("\r\n".getBytes(UTF_8));
                }
              });
      var reply = new StringBuilder();
      InputStream in = new BufferedInputStream(socket.getInputStream());
      for (int next = in.read(); next >= 0; next = reply.indexOf("}\n") < 0 ? in.read() : -1) {
        reply.append((char) next);
      }
      return reply.toString();
    }
  }

  private static byte[] piece(String filler) {
    return filler.repeat(PIECE / filler.length()).getBytes(UTF_8);
  }

  /** What this returns can be repeated: a member, a frame, or blocks that refer to none before. */
  private static byte[] compress(String coding, byte[] plain) throws IOException {
    if (coding.equals("zstd")) {
      return Zstd.compress(plain);
    }
    if (coding.equals("deflate")) {
      var deflater = new Deflater(Deflater.BEST_COMPRESSION, /* nowrap= */ true);
      deflater.setInput(plain);
      byte[] blocks = new byte[PIECE];
      return Arrays.copyOf(blocks, deflater.deflate(blocks, 0, blocks.length, Deflater.FULL_FLUSH));
    }
    var member = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(member)) {
      out.write(plain);
    }
    return member.toByteArray();
  }
}
