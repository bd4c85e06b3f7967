import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Usage: Clients crowd|silent PORT MANAGEMENT_PORT. It prints what the clients saw. */
final class Clients {
  private static final String BODY = "{\"first_name\":\"Ann\"}";
  private static final String WORK =
      "POST /work HTTP/1.1\r\nHost: test\r\nConnection: close\r\nContent-Type: application/json\r\n"
          + ("Content-Length: " + BODY.length() + "\r\n\r\n" + BODY);

  private Clients() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int port = Integer.parseInt(arguments[1]);
    int management = Integer.parseInt(arguments[2]);
    System.out.println(arguments[0].equals("crowd") ? crowd(port) : silent(port, management));
  }

  private static String crowd(int port) throws IOException {
    List<Socket> clients = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      clients.add(send(port, WORK));
    }
    int served = 0;
    for (Socket client : clients) {
      served += isServed(client) ? 1 : 0;
    }
    return served + " served";
  }

  private static String silent(int port, int management) throws IOException, InterruptedException {
    List<Socket> silent = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      silent.add(send(port, i % 2 == 0 ? "" : "GET /"));
    }
    Socket behindThem = send(port, WORK);
    boolean seenShut = false;
    for (int i = 0; i < 40 && !seenShut; i++) {
      Thread.sleep(50);
      String meter = "/actuator/metrics/sluice.gate.status?tag=status:short_of_descriptors";
      seenShut =
          readAll(send(management, "GET " + meter + " HTTP/1.0\r\n\r\n")).contains("\"value\":1.0");
    }
    boolean served = isServed(behindThem);
    for (Socket socket : silent) {
      readAll(socket);
    }
    return "shut: " + seenShut + ", then served: " + served;
  }

  private static Socket send(int port, String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(30_000);
    socket.getOutputStream().write(request.getBytes(US_ASCII));
    return socket;
  }

  private static boolean isServed(Socket client) throws IOException {
    String reply = readAll(client);
    return reply.startsWith("HTTP/1.1 200") && reply.endsWith("Ann");
  }

  /** Throws unless the server closes the connection in time. */
  private static String readAll(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }
  }
}
