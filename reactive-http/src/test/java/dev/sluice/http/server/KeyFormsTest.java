package dev.sluice.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.testkit.JavaCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys as OpenSSL writes them, read in a JVM without Bouncy Castle, which most users lack. */
class KeyFormsTest {
  private static final String MAKE_KEYS =
      """
      openssl genpkey -algorithm ed25519 -out ed25519
      openssl genrsa -traditional -out pkcs1 2048
      openssl ecparam -genkey -name prime256v1 -out sec1
      openssl ecparam -genkey -name secp521r1 -noout -out sec1-p521
      openssl pkcs8 -topk8 -nocrypt -in pkcs1 -out pkcs8
      openssl pkcs8 -topk8 -v2 aes-256-cbc -passout pass:secret -in ed25519 -out locked
      openssl pkcs8 -topk8 -v2 aes-256-cbc -passout pass:other -in sec1 -out locked-otherwise
      openssl ec -aes256 -passout pass:secret -in sec1 -out locked-old
      for key in ed25519 pkcs1 sec1 sec1-p521; do openssl req -x509 -subj /CN=t -key $key -out $key.crt; done
      cp pkcs1.crt pkcs8.crt; cp ed25519.crt locked.crt
      cp sec1.crt locked-otherwise.crt; cp sec1.crt locked-old.crt
      cp pkcs1 mismatched; cp sec1.crt mismatched.crt
      """;

  @TempDir Path folder;

  @Test
  void everyUsualFormOfKeyShakesHandsAndOthersGetTheirRemedy() throws Exception {
    assumeTrue(
        run(List.of("sh", "-c", "openssl version; true")).matches("(?s)OpenSSL [3-9].*"),
        "no OpenSSL 3");
    run(List.of("sh", "-ec", MAKE_KEYS));
    assertThat(Files.readString(folder.resolve("pkcs1"))).contains("BEGIN RSA PRIVATE KEY");
    assertThat(Files.readString(folder.resolve("sec1"))).contains("BEGIN EC PRIVATE KEY");
    List<String> classPath =
        JavaCommand.CLASS_PATH.stream().filter(jar -> !jar.contains("bouncycastle")).toList();

    String outcomes =
        run(
            new JavaCommand(Reader.class)
                .on(classPath)
                .with(JavaCommand.SHORT_LIVED)
                .words(
                    "ed25519",
                    "pkcs1",
                    "sec1",
                    "sec1-p521",
                    "pkcs8",
                    "locked",
                    "locked-otherwise",
                    "locked-old",
                    "mismatched"));

    assertThat(outcomes)
        .contains(
            "ed25519 works",
            "pkcs1 works",
            "sec1 works",
            "sec1-p521 works",
            "pkcs8 works",
            "locked works",
            "locked-otherwise for TLS: the key's password is missing or wrong",
            "locked-old for TLS: its encryption is OpenSSL's old kind",
            "mismatched for TLS: it holds no");
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Reads each key with its certificate, which includes a handshake in memory. */
  static final class Reader {
    private Reader() {}

    public static void main(String[] keys) {
      for (String key : keys) {
        Tls tls = Tls.fromPem(Path.of(key + ".crt"), Path.of(key));
        try {
          (key.startsWith("locked") ? tls.keyPassword("secret") : tls)
              .forTcp(Duration.ofSeconds(30));
          System.out.println(key + " works");
        } catch (ServerStartException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
