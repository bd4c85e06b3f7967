package dev.sluice.perf.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.json.flux.ByteFlux;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonSnapshot;
import dev.sluice.json.jackson.JsonBinder;
import dev.sluice.perf.bench.model.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import tools.jackson.databind.ObjectReader;

/**
 * Reads a reply in fragments of four characters, and binds what there is of it at each kilobyte.
 */
final class Snapshotting {
  private static final int FRAGMENT = 4;
  private static final int STRIDE = 1024;

  private static final JsonBinder<Reply> BINDER = JsonBinder.of(Binding.MAPPER, Reply.class);
  private static final JsonBinder<Reply.Finding> FINDINGS =
      JsonBinder.of(Binding.MAPPER, Reply.Finding.class);
  private static final ObjectReader READER = Binding.MAPPER.readerFor(Reply.class);
  private static final Map<Input, List<String>> fragments = new ConcurrentHashMap<>();

  private Snapshotting() {}

  /** The subscriber asks for a snapshot at each kilobyte. */
  static void onDemand(Sample sample, Values values) {
    var subscriber =
        new BaseSubscriber<JsonSnapshot>() {
          @Override
          protected void hookOnSubscribe(Subscription subscription) {}

          @Override
          protected void hookOnNext(JsonSnapshot snapshot) {
            values.bound(requireNonNull(BINDER.bindSoFar(snapshot)));
          }
        };
    // A request that is made while a fragment is on its way is answered after that fragment.
    snapshots(sample, STRIDE - FRAGMENT, () -> subscriber.request(1)).subscribe(subscriber);
    subscriber.request(1);
  }

  /** The subscriber takes every snapshot, and binds the latest at each kilobyte. */
  static void sampled(Sample sample, Values values) {
    JsonSnapshot[] latest = new JsonSnapshot[1];
    Runnable bind = () -> values.bound(requireNonNull(BINDER.bindSoFar(latest[0])));
    snapshots(sample, STRIDE, bind).subscribe(snapshot -> latest[0] = snapshot);
    bind.run();
  }

  /**
   * Runs the action as the fragment passes that starts at {@code first}, and at each kilobyte from
   * there.
   */
  private static Flux<JsonSnapshot> snapshots(Sample sample, int first, Runnable action) {
    int[] untilNext = {first};
    return fragmentsOf(sample)
        .doOnNext(
            fragment -> {
              if (untilNext[0] == 0) {
                untilNext[0] = STRIDE;
                action.run();
              }
              untilNext[0] -= FRAGMENT;
            })
        .transform(ByteFlux::fromText)
        .transform(JsonFlux.snapshots());
  }

  static void byParsingAgain(Sample sample, Values values) {
    BracketCloser text = new BracketCloser();
    fragmentsOf(sample)
        .subscribe(
            fragment -> {
              if (text.length() > 0 && text.length() % STRIDE == 0) {
                values.bound(READER.readValue(text.closed()));
              }
              text.append(fragment);
            });
    values.bound(READER.readValue(text.closed()));
  }

  /** Binds each item as it closes, and takes no snapshot. */
  static void byItems(Sample sample, Values values) {
    fragmentsOf(sample)
        .transform(ByteFlux::fromText)
        .transform(FINDINGS.selecting("$.findings[*]"))
        .subscribe(values::bound);
  }

  private static Flux<String> fragmentsOf(Sample sample) {
    return Flux.fromIterable(
        fragments.computeIfAbsent(sample.input, input -> cut(new String(sample.whole, UTF_8))));
  }

  private static List<String> cut(String text) {
    List<String> pieces = new ArrayList<>();
    for (int at = 0; at < text.length(); at += FRAGMENT) {
      pieces.add(text.substring(at, Math.min(text.length(), at + FRAGMENT)));
    }
    return pieces;
  }
}
