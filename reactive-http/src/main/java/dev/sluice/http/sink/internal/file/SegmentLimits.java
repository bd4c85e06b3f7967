package dev.sluice.http.sink.internal.file;

/**
 * When a segment is finished.
 *
 * @param age in milliseconds, from its first line
 */
public record SegmentLimits(long size, long age) {}
