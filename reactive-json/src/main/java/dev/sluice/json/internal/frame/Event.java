package dev.sluice.json.internal.frame;

/** The fields of a server-sent event besides its data. Each is empty unless it has been set. */
public record Event(String type, String id) {}
