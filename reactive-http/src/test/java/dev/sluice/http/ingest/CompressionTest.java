package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.ingest.Node.chunk;
import static dev.sluice.http.ingest.Node.head;
import static dev.sluice.http.ingest.Node.receipt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final String PATH = "/ingest/s?framing=lines";

  @RegisterExtension final Rig rig = new Rig();
  private final Node node = rig.closing(new Node(IngestOptions.defaults()));

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "raw deflate", "zstd"})
  void aLargeBodyIsStoredAsItWasBeforeCompression(String coding) throws IOException {
    List<String> records = IntStream.range(0, 100_000).mapToObj(i -> "{\"n\":" + i + "}").toList();

    Reply reply = post(coding, compress(coding, String.join("\n", records)));

    assertThat(reply.status()).isEqualTo(200);
    assertThat(node.sink.records()).isEqualTo(records);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd"})
  void severalMembersAreOneBodyInChunksOfAnySize(String coding) throws IOException {
    String body = compress(coding, "1\n2") + compress(coding, "") + compress(coding, "3\n4");
    Wire wire = rig.connect(node.server.port());

    for (int size = 1; size <= body.length(); size++) {
      var request = new StringBuilder(head(PATH, -1, header(coding)));
      for (int at = 0; at < body.length(); at += size) {
        request.append(chunk(body.substring(at, Math.min(at + size, body.length()))));
      }
      assertThat(wire.send(request + chunk("")).reply().body()).contains("\"accepted\":3");
    }
    assertThat(node.sink.records()).containsOnly("1", "23", "4");
  }

  @Test
  void aGzipHeaderMayHaveExtraFieldsAndAName() throws IOException {
    String plain = compress("gzip", "1");
    String flagged = plain.substring(0, 3) + (char) (4 | 8) + plain.substring(4, 10);

    assertThat(post("gzip", flagged + "\6\0BC\2\0xx" + "name\0" + plain.substring(10)).body())
        .contains("\"accepted\":1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "raw deflate", "zstd"})
  void aBodyCutAtAnyByteIsAnError(String coding) throws IOException {
    String member = compress(coding, "1\n2\n3\n");
    String body = coding.contains("deflate") ? member : member + member;

    for (int length = 1; length < body.length(); length++) {
      if (length != member.length()) {
        Reply reply = post(coding, body.substring(0, length));
        assertThat(reply.status()).as("cut at %d", length).isEqualTo(422);
        assertThat(receipt(reply).message().orElseThrow()).contains("cut short or corrupt");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "zstd"})
  void aWrongChecksumOrJunkAfterTheEndIsAnError(String coding) throws IOException {
    String body = compress(coding, "1\n2\n3\n");
    byte[] damaged = body.getBytes(ISO_8859_1);
    damaged[damaged.length - (coding.equals("gzip") ? 5 : 1)] ^= 1;

    assertThat(post(coding, new String(damaged, ISO_8859_1)).status()).isEqualTo(422);
    assertThat(post(coding, body + "4\n").status()).isEqualTo(422);
    assertThat(post(coding, body + "4\n".repeat(50)).status()).isEqualTo(422);
    assertThat(post(coding, "{\"not\":\"compressed\"}").status()).isEqualTo(422);
  }

  @Test
  void aZstdWindowPastTheLimitIsRefusedUnallocated() throws IOException {
    var out = new ByteArrayOutputStream();
    try (var zstd = new ZstdOutputStream(out).setLong(27)) {
      zstd.write('1');
      zstd.flush();
    }

    assertThat(receipt(post("zstd", out.toString(ISO_8859_1))).message().orElseThrow())
        .contains("the limit of 8 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd"})
  void theBodyLimitCountsDecompressedBytes(String coding) throws IOException {
    Node small = rig.closing(new Node(IngestOptions.defaults().maxBodyLength(1 << 20)));
    byte[] bomb = compress(coding, " ".repeat(8 << 20)).getBytes(ISO_8859_1);

    assertThat(small.post(PATH, bomb, header(coding)).status()).isEqualTo(413);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd"})
  void decompressionWaitsForTheSink(String coding) throws Exception {
    Runnable resume = node.sink.stall();
    String body = compress(coding, ("\"" + "x".repeat(9997) + "\"\n").repeat(3000));
    Wire wire =
        rig.connect(node.server.port()).send(head(PATH, body.length(), header(coding)) + body);

    await(() -> node.ingest.state().bufferedBytes() > 1 << 20);
    assertThat(wire.staysSilentFor(Rig.A_WHILE)).isTrue();
    assertThat(node.ingest.state().bufferedBytes()).isLessThan(6 << 20);

    resume.run();
    assertThat(receipt(wire.reply()).accepted()).isEqualTo(3000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "raw deflate", "zstd"})
  void theLastFewBytesMayStandForThousands(String coding) throws IOException {
    for (int count : List.of(100, 129, 5000, 70_000)) {
      assertThat(receipt(post(coding, compress(coding, "1\n".repeat(count)))).accepted())
          .isEqualTo(count);
    }
  }

  @Test
  void bytesThatDecompressToNothingCountTowardsTheLimitToo() throws IOException {
    Node small = rig.closing(new Node(IngestOptions.defaults().maxBodyLength(100)));
    String nothing = compress("gzip", ""); // 20 bytes
    String head = head(PATH, -1, header("gzip"));
    Wire wire = rig.connect(small.server.port());

    assertThat(wire.send(head + chunk(nothing).repeat(5) + chunk("")).reply().status())
        .isEqualTo(200);
    assertThat(wire.send(head + chunk(nothing).repeat(6) + chunk("")).reply().status())
        .isEqualTo(413);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "zstd"})
  void aCodingThatIsNotDeclaredIsToldByItsFirstBytes(String coding) throws IOException {
    String body = compress(coding, "1\n2\n");
    String bytewise =
        body.chars().mapToObj(c -> chunk("" + (char) c)).collect(Collectors.joining());

    assertThat(node.post(PATH, body.getBytes(ISO_8859_1)).status()).isEqualTo(200);
    assertThat(
            rig.connect(node.server.port())
                .send(head(PATH, -1) + bytewise + chunk(""))
                .reply()
                .status())
        .isEqualTo(200);
    assertThat(node.sink.records()).containsExactly("1", "2", "1", "2");
  }

  @Test
  void compressedBytesThatCannotBeReadNeverBecomeRecords() throws IOException {
    String text = new Random(3).ints(100_000).mapToObj(i -> i + "\n").collect(Collectors.joining());

    assertThat(node.post(PATH, compress("raw deflate", text).getBytes(ISO_8859_1)).status())
        .isEqualTo(422);
    assertThat(post("gzip", compress("gzip", compress("gzip", text))).body())
        .contains("compressed twice");
    assertThat(node.post(PATH, "BZh91AY&SY\n5\n").body()).contains("bzip2 data");
    assertThat(node.sink.records()).isEmpty();
  }

  @Test
  void aBodyThatOnlyBeginsAsASignatureDoesIsText() throws IOException {
    assertThat(receipt(node.post(PATH, "x")).rejected()).isEqualTo(1);
    assertThat(receipt(node.post(PATH, "PK\n1")).accepted()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 12, 14})
  void deflateMayHaveAnyWindow(int windowBits) throws IOException {
    int header = ((windowBits - 8) << 12) | 0x0800;
    header += 31 - header % 31;
    String body =
        ""
            + (char) (header >> 8)
            + (char) (header & 0xFF)
            + compress("deflate", "1\n2").substring(2);

    assertThat(receipt(post("deflate", body)).accepted()).isEqualTo(2);
  }

  @Test
  void aGzipHeaderMayHaveACommentAndAChecksum() throws IOException {
    String plain = compress("gzip", "1");
    String header =
        plain.substring(0, 3) + (char) (2 | 4 | 16) + plain.substring(4, 10) + "\0\0note\0";
    var crc = new CRC32();
    crc.update(header.getBytes(ISO_8859_1));
    String sum = "" + (char) (crc.getValue() & 0xFF) + (char) ((crc.getValue() >> 8) & 0xFF);

    assertThat(post("gzip", header + sum + plain.substring(10)).status()).isEqualTo(200);
    assertThat(post("gzip", header.replace("note", "nota") + sum + plain.substring(10)).status())
        .isEqualTo(422);
  }

  @Test
  void deflateThatNeedsADictionaryIsAnError() throws IOException {
    var deflater = new Deflater();
    deflater.setDictionary(new byte[] {'1'});
    var bytes = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(bytes, deflater)) {
      out.write('1');
    }

    assertThat(post("deflate", bytes.toString(ISO_8859_1)).status()).isEqualTo(422);
  }

  private Reply post(String coding, String body) throws IOException {
    return node.post(PATH, body.getBytes(ISO_8859_1), header(coding));
  }

  private static String header(String coding) {
    return "Content-Encoding: " + coding.replace("raw ", "");
  }

  /** Takes and returns bytes as Latin-1 text. */
  private static String compress(String coding, String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (coding) {
          case "gzip" -> new GZIPOutputStream(bytes);
          case "zstd" -> new ZstdOutputStream(bytes).setChecksum(true);
          default -> new DeflaterOutputStream(bytes, new Deflater(6, coding.startsWith("raw")));
        }) {
      out.write(text.getBytes(ISO_8859_1));
    }
    return bytes.toString(ISO_8859_1);
  }
}
