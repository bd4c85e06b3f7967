package dev.sluice.http.server.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How long a client may keep the server waiting.
 *
 * @param header for a request's head
 * @param idle for the next request, or to take more of a reply
 * @param minBodyRate the bytes a second that a body must keep to, or 0 for any pace
 * @param bodyGrace how far a body may fall behind that rate
 * @param connectionAge after which a connection is drained
 */
public record Deadlines(
    Duration header, Duration idle, long minBodyRate, Duration bodyGrace, Duration connectionAge) {
  Duration shortest() {
    return Collections.min(List.of(header, idle, bodyGrace, connectionAge));
  }
}
