package dev.sluice.json.internal.snapshot;

import dev.sluice.json.JsonRecord;
import java.util.function.Supplier;

/** A value as it was at one moment, which is made only if it is asked for. */
public record Snapshot(Supplier<JsonRecord> value, boolean isFinal) {}
