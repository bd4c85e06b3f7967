package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** A few members of a line of Zeek's DNS log. */
public record Lookup(
    String ts,
    @JsonProperty("id.orig_h") String client,
    String query,
    int qtype,
    double rtt,
    List<String> answers) {}
