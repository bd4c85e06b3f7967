package dev.sluice.http.ingest.internal.upload;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.record.RecordCutter;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.LinesTooLongException;
import dev.sluice.json.JsonException;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * Moves one body into the sink. One batch is being stored while the next is gathered; when that is
 * full too, or memory is short, the socket is no longer read.
 *
 * <p>Everything here runs on the connection's event loop, and every event ends in {@link #advance}.
 */
final class Upload implements MemoryBudget.Holder {
  /** How long a record waits for its batch to fill. */
  private static final long LINGER_MILLIS = 100;

  /** A small input can decompress to a vast one, and other connections share the thread. */
  private static final int STEPS_PER_TURN = 32;

  private static final long LONGEST_SILENCE = Duration.ofSeconds(3).toNanos();

  private final UploadRequest request;
  private final Storage storage;
  private final IngestStats stats;
  private final Inflow inflow;
  private final Consumer<Outcome> result;
  private final EventLoop loop;
  private final Body body;
  private final Batcher batcher;
  private final MemoryBudget.Share share;

  /** Null once reading has ended, well or badly. */
  private @Nullable RecordCutter cutter;

  private @Nullable Refusal refusal;
  private @Nullable Future<?> linger;
  private long lastStep = System.nanoTime();
  private boolean batchIsDue;
  private boolean resuming;
  private boolean finished;
  private boolean advancing;
  private boolean changed;

  /** The memory of the batch that the sink has, or 0 if it has none. */
  private long storing;

  Upload(
      UploadRequest request,
      Inflow inflow,
      Uploads all,
      Batcher batcher,
      Consumer<Outcome> result) {
    this.request = request;
    this.storage = all.storage();
    this.stats = all.stats();
    this.inflow = inflow;
    this.result = result;
    this.loop = inflow.channel().eventLoop();
    this.body = new Body(inflow, request);
    this.batcher = batcher;
    this.cutter = request.protocol().cutter(request.layout(), all.redacting(batcher));
    this.share = all.memory().join(this);
  }

  void cancel() {
    later(() -> abandon(Refusal.unreadable("the sender has gone")));
  }

  /**
   * A sender that is trying again cannot end an attempt whose connection has died without a word.
   */
  void stopIfSilent() {
    later(
        () -> {
          if (!hasWork() && System.nanoTime() - lastStep > LONGEST_SILENCE) {
            stop(Refusal.unavailable("another upload has taken over this Idempotency-Key"));
          }
        });
  }

  void start() {
    if (loop.inEventLoop()) {
      inflow.start(this::advance);
    } else {
      loop.execute(() -> inflow.start(this::advance));
    }
  }

  @Override
  public void memoryGranted() {
    later(() -> {});
  }

  @Override
  public void memoryDenied() {
    later(() -> stop(Refusal.unavailable("the server is out of --buffer-memory")));
  }

  private void later(Runnable event) {
    loop.execute(
        () -> {
          try {
            event.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            abandon(storage.broke(e));
          }
          advance();
        });
  }

  /**
   * Resuming an HTTP/2 stream delivers its frames at once, and so calls this from within itself.
   */
  private void advance() {
    changed = true;
    if (advancing) {
      return;
    }
    advancing = true;
    try {
      while (changed && !finished) {
        changed = false;
        takeTurn();
      }
    } finally {
      advancing = false;
    }
  }

  private void takeTurn() {
    try {
      read();
      if (cutter == null || batchIsDue || batcher.isFull()) {
        flush();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      abandon(storage.broke(e));
    }
    if (cutter == null && storing == 0) {
      finish();
      return;
    }
    boolean hasWork = hasWork();
    inflow.setPaused(hasWork);
    share.report(heldBytes(), outboundBytes(), hasWork);
    if (linger == null && !batchIsDue && !batcher.isEmpty()) {
      linger = loop.schedule(this::lingered, LINGER_MILLIS, MILLISECONDS);
    }
  }

  private boolean hasWork() {
    return cutter != null && (cutter.hasBacklog() || body.isReady());
  }

  private void read() {
    for (int steps = 0; cutter != null && hasWork() && !resuming; steps++) {
      if (batcher.isFull()) {
        flush();
        if (batcher.isFull()) {
          return;
        }
      } else if (steps >= STEPS_PER_TURN) {
        resuming = true;
        later(() -> resuming = false);
      } else if (share.mayStep(heldBytes(), outboundBytes())) {
        step(cutter);
      } else {
        batchIsDue = !batcher.isEmpty(); // What the sink can take is memory that will come back.
        return;
      }
    }
  }

  private void step(RecordCutter reading) {
    lastStep = System.nanoTime();
    try {
      if (reading.hasBacklog()) {
        reading.resume();
      } else {
        body.step(reading);
      }
      if (reading.isFinished()) {
        batcher.endOfBody();
        stop(null);
      }
    } catch (JsonException e) {
      stop(batcher.fatal(e));
    } catch (Refusal e) {
      stop(e);
    } catch (DataFormatException e) {
      // Damage shows only at the checksum, so what came out last is not to be trusted.
      abandon(body.refusalFor(e));
    }
  }

  /** Ends the reading. The records that have been read are still stored. */
  private void stop(@Nullable Refusal reason) {
    if (cutter != null) {
      cutter = null;
      refusal = reason;
      body.close();
    }
  }

  /** Ends the reading, and drops what the sink has not been given. */
  private void abandon(Refusal reason) {
    stop(reason);
    refusal = reason;
    batcher.discard();
  }

  private void lingered() {
    linger = null;
    batchIsDue = !batcher.isEmpty();
    advance();
  }

  private void flush() {
    if (storing > 0 || batcher.isEmpty()) {
      return;
    }
    stopLingering();
    long held = batcher.heldBytes();
    Batch batch = batcher.take();
    storage
        .store(batch, batcher.latestError())
        .subscribe(
            null, error -> later(() -> failed(batch, error)), () -> later(() -> stored(batch)));
    storing = held - batcher.heldBytes(); // Only now, for no answer comes if the sink has thrown.
  }

  private void stored(Batch batch) {
    storing = 0;
    batcher.stored(batch);
  }

  private void failed(Batch batch, Throwable error) {
    storing = 0;
    if (error instanceof LinesTooLongException tooLong) {
      Refusal abort = batcher.storedAllBut(batch, tooLong);
      if (abort != null) {
        stop(abort);
        refusal = abort; // Whatever else has stopped the reading came later in the body.
      }
    } else {
      abandon(error instanceof Refusal reason ? reason : storage.broke(error));
    }
  }

  private void stopLingering() {
    batchIsDue = false;
    if (linger != null) {
      linger.cancel(false);
      linger = null;
    }
  }

  private long heldBytes() {
    return body.heldBytes() + (cutter == null ? 0 : cutter.heldBytes());
  }

  private long outboundBytes() {
    return batcher.heldBytes() + storing;
  }

  private void finish() {
    finished = true;
    stopLingering();
    share.leave();
    Outcome outcome = batcher.outcome(refusal);
    if (outcome.receipt().unmatched() > 0) {
      stats.unmatched(
          request.stream(),
          String.valueOf(request.layout().select()),
          outcome.receipt().unmatched());
    }
    result.accept(outcome);
  }
}
