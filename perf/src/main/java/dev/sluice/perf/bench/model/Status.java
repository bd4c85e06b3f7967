package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** A few members of a tweet. */
public record Status(
    long id,
    @JsonProperty("created_at") String createdAt,
    String text,
    User user,
    Entities entities,
    @JsonProperty("retweet_count") int retweets) {
  /** Its author. */
  public record User(long id, String name, @JsonProperty("followers_count") int followers) {}

  /** What its text refers to. */
  public record Entities(List<Hashtag> hashtags) {}

  /** A topic. */
  public record Hashtag(String text) {}
}
