package dev.sluice.perf.load;

import dev.sluice.perf.load.ServerMain.Listening;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.MinimumDataRateHandler;
import org.eclipse.jetty.util.Callback;

/** The Jetty contender, whose handler does the same work without blocking a thread. */
final class JettyServer extends Handler.Abstract.NonBlocking {
  /** The idle timeout that Jetty switches to at its limit: the same as the gate's grace. */
  private static final Duration IDLE_AT_LIMIT = Duration.ofMillis(500);

  /** Its selector and listener, which open only after the limit has been worked out. */
  private static final int OWN_DESCRIPTORS = 4;

  private final Plan plan;
  private final Work work;

  private JettyServer(Plan plan, Work work) {
    this.plan = plan;
    this.work = work;
  }

  static Listening start(Plan plan, Work work) throws Exception {
    var server = new Server();
    var connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    connector.setAcceptQueueSize(NetUtil.SOMAXCONN);
    connector.setIdleTimeout(plan.deadline().toMillis());
    server.addConnector(connector);

    long open = Trace.count(ProcessHandle.current().pid()) + OWN_DESCRIPTORS;
    int slots = plan.connectionsThatFit(open);
    var limit = new NetworkConnectionLimit(slots, server);
    limit.setEndPointIdleTimeout(IDLE_AT_LIMIT.toMillis());
    server.addBean(limit);

    Handler handler = new JettyServer(plan, work);
    boolean strict = !plan.deadline().equals(Plan.USUAL_DEADLINE);
    server.setHandler(
        strict ? new MinimumDataRateHandler(handler, Plan.MIN_BODY_RATE, 0) : handler);
    server.start();
    return new Listening(connector.getLocalPort(), slots);
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) throws IOException {
    switch (request.getHttpURI().getPath()) {
      case "/work" -> {
        Work.Job job = work.begin(plan.files());
        Runnable finish =
            () -> {
              job.close();
              Content.Sink.write(response, true, "0", done);
            };
        request.getComponents().getScheduler().schedule(finish, plan.hold());
      }
      case "/upload" ->
          readOn(request, response, Callback.from(done, work.begin(0)::close), new AtomicLong());
      default -> Content.Sink.write(response, true, "0", done);
    }
    return true;
  }

  private static void readOn(Request request, Response response, Callback done, AtomicLong length) {
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      if (Content.Chunk.isFailure(chunk)) {
        done.failed(chunk.getFailure());
        return;
      }
      length.addAndGet(chunk.remaining());
      chunk.release();
      if (chunk.isLast()) {
        Content.Sink.write(response, true, length.toString(), done);
        return;
      }
    }
    request.demand(() -> readOn(request, response, done, length));
  }
}
