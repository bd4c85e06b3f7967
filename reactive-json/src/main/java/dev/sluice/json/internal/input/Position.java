package dev.sluice.json.internal.input;

import java.io.Serializable;

/** A place in the input: a byte offset from 0, and a line and a column of code points from 1. */
public record Position(String source, long offset, long line, long column)
    implements Serializable {}
