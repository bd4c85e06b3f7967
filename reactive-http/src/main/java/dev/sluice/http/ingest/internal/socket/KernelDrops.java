package dev.sluice.http.ingest.internal.socket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads how many datagrams Linux has dropped for one socket. Elsewhere it finds none. */
final class KernelDrops {
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/self/net/udp"), Path.of("/proc/self/net/udp6"));

  // Columns of the tables.
  private static final int LOCAL_ADDRESS = 1;
  private static final int DROPS = 12;

  private final InetSocketAddress address;
  private final String portSuffix;
  private long reported;

  KernelDrops(InetSocketAddress address) {
    this.address = address;
    this.portSuffix = String.format(Locale.ROOT, ":%04X", address.getPort());
  }

  /** Returns how many more there are than at the last call. It blocks, and needs a descriptor. */
  synchronized long takeNew() {
    long total = Math.max(reported, TABLES.stream().mapToLong(this::dropsIn).sum());
    long added = total - reported;
    reported = total;
    return added;
  }

  private long dropsIn(Path table) {
    try (Stream<String> rows = Files.lines(table, ISO_8859_1)) {
      return rows.filter(row -> row.contains(portSuffix))
          .map(row -> row.strip().split(" +", -1))
          .filter(columns -> columns.length > DROPS && isOurs(columns[LOCAL_ADDRESS]))
          .mapToLong(columns -> Long.parseLong(columns[DROPS]))
          .sum();
    } catch (IOException | UncheckedIOException noTableOrNoDescriptor) {
      return 0; // The kernel keeps the count, so a later call makes up for it.
    }
  }

  /** The host is printed in hex, as 32-bit words in the machine's own byte order. */
  private boolean isOurs(String local) {
    if (!local.endsWith(portSuffix)) {
      return false;
    }
    int digits = local.length() - portSuffix.length();
    ByteBuffer host = ByteBuffer.allocate(digits / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; at < digits; at += 8) {
      host.putInt(HexFormat.fromHexDigits(local, at, at + 8));
    }
    try {
      InetAddress found = InetAddress.getByAddress(host.array());
      return found.equals(address.getAddress())
          || (found.isAnyLocalAddress() && address.getAddress().isAnyLocalAddress());
    } catch (UnknownHostException notAnAddress) {
      return false;
    }
  }
}
