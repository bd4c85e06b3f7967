package dev.sluice.http.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads certificates and keys, and says which file is wrong and how. */
final class Pem {
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");
  private static final Pattern CERTIFICATE_FILE =
      Pattern.compile(".*\\.(pem|crt|cer)|\\p{XDigit}{8}\\.\\d+");

  private Pem() {}

  static SslContextBuilder identity(Path chain, Path key, @Nullable String password) {
    List<X509Certificate> certificates = requireSome(certificates(chain), chain);
    String keyText = read(key);
    try {
      PublicKey counterpart = certificates.get(0).getPublicKey();
      return SslContextBuilder.forServer(
          PrivateKeys.decode(keyText, password, counterpart), certificates);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      try {
        // Where Bouncy Castle is present, Netty reads keys under ciphers that the JDK lacks.
        return SslContextBuilder.forServer(stream(read(chain)), stream(keyText), password);
      } catch (IllegalArgumentException neither) {
        throw unusable(key, whyUnusable(keyText), e);
      }
    }
  }

  private static String whyUnusable(String key) {
    if (key.contains("BEGIN ENCRYPTED PRIVATE KEY")) {
      return "the key's password is missing or wrong, or its cipher is not AES";
    } else if (key.contains("Proc-Type: 4,ENCRYPTED")) {
      return "its encryption is OpenSSL's old kind (openssl pkcs8 -topk8 -v2 aes-256-cbc converts it)";
    }
    return "it holds no PKCS #8, PKCS #1 or SEC 1 private key of the certificate's algorithm";
  }

  static List<X509Certificate> authorities(Path fileOrFolder) {
    if (!Files.isDirectory(fileOrFolder)) {
      return requireSome(certificates(fileOrFolder), fileOrFolder);
    }
    try (Stream<Path> files = Files.list(fileOrFolder)) {
      List<X509Certificate> all =
          files
              .filter(file -> CERTIFICATE_FILE.matcher(file.getFileName().toString()).matches())
              .filter(Files::isRegularFile)
              .flatMap(file -> certificates(file).stream())
              .distinct()
              .toList();
      return requireSome(all, fileOrFolder);
    } catch (IOException e) {
      throw unreadable(fileOrFolder, e);
    }
  }

  private static List<X509Certificate> certificates(Path file) {
    return CERTIFICATE.matcher(read(file)).results().map(block -> parse(block, file)).toList();
  }

  private static X509Certificate parse(MatchResult block, Path file) {
    try {
      return (X509Certificate)
          CertificateFactory.getInstance("X.509").generateCertificate(stream(block.group()));
    } catch (CertificateException e) {
      throw unusable(file, "it holds a damaged certificate", e);
    }
  }

  /** An empty list of authorities must never pass for "trust the system's". */
  private static List<X509Certificate> requireSome(List<X509Certificate> found, Path place) {
    if (found.isEmpty()) {
      throw unusable(place, "it holds no PEM certificate", null);
    }
    return found;
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }

  private static ServerStartException unreadable(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return unusable(file, "no such file", e);
    }
    return unusable(
        file, e instanceof AccessDeniedException ? "permission denied" : e.toString(), e);
  }

  private static ServerStartException unusable(Path file, String reason, @Nullable Exception e) {
    return new ServerStartException("cannot use " + file + " for TLS: " + reason, e);
  }
}
