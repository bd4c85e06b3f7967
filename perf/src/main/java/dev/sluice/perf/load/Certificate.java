package dev.sluice.perf.load;

import dev.sluice.http.server.Tls;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * A throwaway certificate for the servers, made by the JDK's {@code keytool}.
 *
 * @param folder where its files are
 * @param clients a context that trusts it and no other
 */
record Certificate(Path folder, SSLContext clients) {
  private static final String PROPERTY = "sluice.load.certificate";
  static final String CHAIN = "load.crt";
  static final String KEY = "load.key";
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
            "-ext",
            "san=ip:127.0.0.1",
            "-validity",
            "30",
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
      return new Certificate(folder, trusting(folder.resolve(CHAIN)));
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot read " + file, e);
    }
  }

  /** The JVM option that has a server present this certificate. */
  String serverOption() {
    return serverOption(folder);
  }

  /** The same for whichever certificate is in a folder. */
  static String serverOption(Path folder) {
    return "-D" + PROPERTY + "=" + folder;
  }

  static Path bundle(List<Certificate> certificates, Path file) throws IOException {
    var text = new StringBuilder();
    for (Certificate certificate : certificates) {
      text.append(Files.readString(certificate.folder.resolve(CHAIN)));
    }
    return Files.writeString(file, text);
  }

  /** A context that trusts the certificates in a PEM file, and no other. */
  static SSLContext trusting(Path file) throws IOException {
    return ((JdkSslContext)
            SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .trustManager(file.toFile())
                .build())
        .context();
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
