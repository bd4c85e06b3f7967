package dev.sluice.json;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * The one door to everything but the fast path. While a step waits for input or has failed, it
 * suspends the grammar's state, so that the next read has to come through here too.
 */
final class Stepper {
  enum Step {
    TOKEN,
    PEEK,
    SKIP,
    RECORD
  }

  /**
   * Not final, so that HotSpot cannot inline through it. The slow path runs for every chunk, which
   * counts as hot; inlined, it uses up the budget of the caller's loop before the fast path is met.
   */
  private static MethodHandle outOfLine = findRun();

  final RecordReader records;
  final Skipper skipper;
  final Intake intake;
  final Machine machine;
  private final StringScanner.Use strings;
  private @Nullable JsonException failure;

  Stepper(FastPath fastPath) {
    JsonOptions options = fastPath.options;
    this.machine = new Machine(fastPath);
    this.intake = new Intake(machine, options.charset());
    this.records = new RecordReader(machine, options);
    this.skipper = new Skipper(machine);
    this.strings =
        options.stringPartLength() > 0 ? StringScanner.Use.PARTS : StringScanner.Use.KEEP;
  }

  static JsonKind take(FastPath fastPath, Step step) {
    try {
      return (JsonKind) outOfLine.invokeExact(fastPath, step);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable impossible) {
      throw new AssertionError(impossible);
    }
  }

  @SuppressWarnings("UnusedMethod") // It is called through its handle.
  private static JsonKind completeAndRun(FastPath fastPath, Step step) {
    return fastPath.complete().run(step);
  }

  private JsonKind run(Step step) {
    checkReadyFor(step);
    Grammar grammar = machine.grammar;
    grammar.state = grammar.expecting();
    JsonKind kind;
    try {
      kind =
          switch (step) {
            case TOKEN -> machine.slowPath.next(strings);
            case PEEK -> records.peek();
            case SKIP -> skipper.next();
            case RECORD -> records.next();
          };
    } catch (JsonException e) {
      failure = e;
      grammar.state |= State.SUSPENDED;
      throw e;
    }
    if (kind == JsonKind.NEED_INPUT) {
      machine.shrink();
    }
    if (kind == JsonKind.NEED_INPUT || machine.slowPath.isMidToken()) {
      grammar.state |= State.SUSPENDED;
    }
    return kind;
  }

  private void checkReadyFor(Step step) {
    if (failure != null) {
      throw failure;
    }
    if (records.isBusy() && step != Step.RECORD) {
      throw new IllegalStateException("nextRecord() has not finished its value");
    }
    if (skipper.isBusy() && step != Step.SKIP) {
      throw new IllegalStateException("skipValue() has not finished its value");
    }
  }

  private static MethodHandle findRun() {
    try {
      MethodType type = MethodType.methodType(JsonKind.class, FastPath.class, Step.class);
      return MethodHandles.lookup().findStatic(Stepper.class, "completeAndRun", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Stepper.completeAndRun", e);
    }
  }
}
