package dev.sluice.http.ingest.internal.record;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.select.JsonPath;
import org.jspecify.annotations.Nullable;

/**
 * How to find the records in one input.
 *
 * @param framing null where the input itself decides
 * @param select the path of the records, or null for the top-level values or a batch's elements
 */
public record RecordLayout(
    JsonOptions json, @Nullable Framing framing, @Nullable JsonPath select) {}
