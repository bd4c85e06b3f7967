package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import tools.jackson.databind.json.JsonMapper;

/** The servers that the examples in the docs talk to. */
public final class DocsServers {
  private static final byte[] ROWS =
      "{\"rows\":[{\"id\":1},{\"id\":2},{\"id\":3}]}".getBytes(UTF_8);
  private static final int BYTES_A_CONNECTION = 21;

  private static final String[] FRAGMENTS = {
    "Here you go:\n```json\n{\"dish\": \"Pan",
    "cakes\", \"items\": [{\"name\": \"egg\", \"count\": 1",
    "2}, {\"name\": \"lemon\", \"count\": 1}]}\n```"
  };

  private static HttpServer server;

  private DocsServers() {}

  /** Serves a range of some rows, and hangs up before it has sent them all. */
  public static String droppingServer() {
    return address() + "/rows";
  }

  /** Streams a reply about a shopping list, in the shape of OpenAI's chat completions. */
  public static String modelServer() {
    return address() + "/model";
  }

  private static void model(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
    exchange.sendResponseHeaders(200, 0);
    for (String fragment : FRAGMENTS) {
      String text = new JsonMapper().writeValueAsString(fragment);
      exchange
          .getResponseBody()
          .write(
              ("data: {\"choices\":[{\"delta\":{\"content\":" + text + "}}]}\n\n").getBytes(UTF_8));
      exchange.getResponseBody().flush();
    }
    exchange.getResponseBody().write("data: [DONE]\n\n".getBytes(UTF_8));
    exchange.close();
  }

  private static void rows(HttpExchange exchange) throws IOException {
    int from =
        Integer.parseInt(exchange.getRequestHeaders().getFirst("Range").replaceAll("\\D", ""));
    int left = ROWS.length - from;
    exchange.sendResponseHeaders(206, left);
    exchange.getResponseBody().write(ROWS, from, Math.min(left, BYTES_A_CONNECTION));
    exchange.getResponseBody().flush();
    if (left > BYTES_A_CONNECTION) {
      throw new IOException("hanging up");
    }
    exchange.close();
  }

  private static synchronized String address() {
    if (server == null) {
      try {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      server.createContext("/rows", DocsServers::rows);
      server.createContext("/model", DocsServers::model);
      server.start();
    }
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  static synchronized void stop() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }
}
