package dev.sluice.http.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Decodes a PEM private key in the forms that OpenSSL writes. The JDK reads only PKCS #8. */
final class PrivateKeys {
  private static final Pattern KEY =
      Pattern.compile(
          "-----BEGIN (|RSA |EC |ENCRYPTED )PRIVATE KEY-----([A-Za-z0-9+/=\\s]*)-----END ");

  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

  /** In DER, a length with this bit set is the number of bytes that hold the length. */
  private static final int LONG_FORM = 0x80;

  private PrivateKeys() {}

  /** Returns the first private key in the text, which must be of this public key's algorithm. */
  static PrivateKey decode(String pem, @Nullable String password, PublicKey counterpart)
      throws GeneralSecurityException, IOException {
    Matcher block = KEY.matcher(pem);
    if (!block.find()) {
      throw new InvalidKeySpecException("no private key");
    }
    byte[] der = Base64.getMimeDecoder().decode(block.group(2));
    PKCS8EncodedKeySpec spec =
        switch (block.group(1)) {
          case "" -> new PKCS8EncodedKeySpec(der);
          case "ENCRYPTED " -> decrypt(der, password == null ? "" : password);
          default -> toPkcs8(der, counterpart);
        };
    return KeyFactory.getInstance(counterpart.getAlgorithm()).generatePrivate(spec);
  }

  private static PKCS8EncodedKeySpec decrypt(byte[] der, String password)
      throws GeneralSecurityException, IOException {
    var encrypted = new EncryptedPrivateKeyInfo(der);
    // The JDK names a cipher of PBES2, the usual scheme, only through its parameters.
    String name = encrypted.getAlgName();
    boolean pbes2 = name.equals("PBES2") || name.equals("1.2.840.113549.1.5.13");
    String algorithm = pbes2 ? String.valueOf(encrypted.getAlgParameters()) : name;
    Cipher cipher = Cipher.getInstance(algorithm);
    cipher.init(
        Cipher.DECRYPT_MODE,
        SecretKeyFactory.getInstance(algorithm)
            .generateSecret(new PBEKeySpec(password.toCharArray())),
        encrypted.getAlgParameters());
    return encrypted.getKeySpec(cipher);
  }

  /**
   * PKCS #8 is a version, an algorithm, and the key in its PKCS #1 or SEC 1 form (RFC 5208, section
   * 5). The public key begins with the same algorithm, curve included (RFC 5280, section 4.1).
   */
  private static PKCS8EncodedKeySpec toPkcs8(byte[] key, PublicKey counterpart) {
    byte[] algorithm = firstElement(counterpart.getEncoded());
    return new PKCS8EncodedKeySpec(
        element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, key)));
  }

  private static byte[] firstElement(byte[] sequence) {
    int start = contentStart(sequence, 0);
    int content = contentStart(sequence, start);
    int lengthStart = content == start + 2 ? start + 1 : start + 2;
    int length = new BigInteger(1, sequence, lengthStart, content - lengthStart).intValue();
    return Arrays.copyOfRange(sequence, start, content + length);
  }

  private static int contentStart(byte[] der, int element) {
    int length = Byte.toUnsignedInt(der[element + 1]);
    return element + 2 + (length < LONG_FORM ? 0 : length - LONG_FORM);
  }

  private static byte[] element(int tag, byte[]... contents) {
    int length = Arrays.stream(contents).mapToInt(part -> part.length).sum();
    var der = new ByteArrayOutputStream();
    der.write(tag);
    int lengthBytes = Integer.BYTES - Integer.numberOfLeadingZeros(length | 1) / Byte.SIZE;
    if (length >= LONG_FORM) {
      der.write(LONG_FORM + lengthBytes);
    }
    for (int i = lengthBytes - 1; i >= 0; i--) {
      der.write(length >>> (i * Byte.SIZE));
    }
    Arrays.stream(contents).forEach(der::writeBytes);
    return der.toByteArray();
  }
}
