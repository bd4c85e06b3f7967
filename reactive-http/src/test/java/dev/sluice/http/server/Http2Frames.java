package dev.sluice.http.server;

import dev.sluice.http.gate.Wire;
import io.netty.handler.codec.http2.Http2FrameTypes;
import java.io.IOException;

/** HTTP/2 by hand, for what no client library will send or show. */
final class Http2Frames {
  static final String PREFACE =
      "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + frame(Http2FrameTypes.SETTINGS, 0, 0, "");

  private Http2Frames() {}

  static String frame(byte type, int flags, int stream, String payload) {
    return new String(
            new char[] {
              0, 0, (char) payload.length(), (char) type, (char) flags, 0, 0, 0, (char) stream
            })
        + payload;
  }

  static String nextPayload(Wire client, byte type) throws IOException {
    while (true) {
      String header = client.text(9);
      String payload = client.text(header.charAt(1) << 8 | header.charAt(2));
      if (header.charAt(3) == type) {
        return payload;
      }
    }
  }
}
