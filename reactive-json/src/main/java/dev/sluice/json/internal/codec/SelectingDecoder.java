package dev.sluice.json.internal.codec;

/** Marks Sluice's decoders, so that either can be found without loading the other's Jackson. */
public interface SelectingDecoder {}
