package dev.sluice.perf.load;

import dev.sluice.http.server.Tls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A throwaway certificate for the servers, made by the JDK's {@code keytool}.
 *
 * @param folder where its files are
 * @param clients a context that trusts it and no other
 */
record Certificate(Path folder, SSLContext clients) {
  private static final String PROPERTY = "sluice.load.certificate";
  private static final String CHAIN = "load.crt";
  private static final String KEY = "load.key";
  private static final String NAME = "sluice-load";

  static Certificate createIn(Path folder) throws IOException {
    Path file = folder.resolve("load.p12");
    Files.deleteIfExists(file);
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    List<String> command =
        List.of(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            NAME,
            "-dname",
            "CN=" + NAME,
            "-validity",
            "1",
            "-storepass",
            NAME,
            "-keystore",
            file.toString());
    if (new ProcessBuilder(command).start().onExit().join().exitValue() != 0) {
      throw new IOException("cannot make a certificate with " + String.join(" ", command));
    }
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), NAME.toCharArray());
      writePem(folder.resolve(CHAIN), "CERTIFICATE", store.getCertificate(NAME).getEncoded());
      writePem(
          folder.resolve(KEY), "PRIVATE KEY", store.getKey(NAME, NAME.toCharArray()).getEncoded());
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext clients = SSLContext.getInstance("TLS");
      clients.init(null, trust.getTrustManagers(), null);
      return new Certificate(folder, clients);
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot read " + file, e);
    }
  }

  /** The JVM option that has a server present this certificate. */
  String serverOption() {
    return "-D" + PROPERTY + "=" + folder;
  }

  /** In a server's JVM, returns the settings that {@link #serverOption} asked for. */
  static Optional<Tls> ofThisServer() {
    return Optional.ofNullable(System.getProperty(PROPERTY))
        .map(folder -> Tls.fromPem(Path.of(folder, CHAIN), Path.of(folder, KEY)));
  }

  private static void writePem(Path file, String label, byte[] der) throws IOException {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    Files.writeString(
        file, "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(label, base64));
  }
}
