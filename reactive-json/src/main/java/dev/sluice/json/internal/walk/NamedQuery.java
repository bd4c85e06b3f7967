package dev.sluice.json.internal.walk;

import dev.sluice.json.internal.query.Query;

/** A compiled path, and its text as it was given. */
public record NamedQuery(String text, Query query) {}
