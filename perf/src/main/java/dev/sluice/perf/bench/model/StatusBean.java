package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tweet, but for its author's settings and members that are mostly null or repeat others. */
public class StatusBean {
  long id;
  @Nullable String createdAt;
  @Nullable String text;
  @Nullable String source;
  @Nullable String lang;
  @Nullable Long inReplyTo;
  @Nullable User user;
  @Nullable StatusBean original;
  int retweets;
  int favorites;
  @Nullable Map<String, Object> entities;
  @Nullable Map<String, String> metadata;

  public void setId(long id) {
    this.id = id;
  }

  @JsonProperty("created_at")
  public void setCreatedAt(String createdAt) {
    this.createdAt = createdAt;
  }

  public void setText(String text) {
    this.text = text;
  }

  public void setSource(String source) {
    this.source = source;
  }

  public void setLang(String lang) {
    this.lang = lang;
  }

  @JsonProperty("in_reply_to_status_id")
  public void setInReplyTo(Long inReplyTo) {
    this.inReplyTo = inReplyTo;
  }

  public void setUser(User user) {
    this.user = user;
  }

  @JsonProperty("retweeted_status")
  public void setOriginal(StatusBean original) {
    this.original = original;
  }

  @JsonProperty("retweet_count")
  public void setRetweets(int retweets) {
    this.retweets = retweets;
  }

  @JsonProperty("favorite_count")
  public void setFavorites(int favorites) {
    this.favorites = favorites;
  }

  public void setEntities(Map<String, Object> entities) {
    this.entities = entities;
  }

  public void setMetadata(Map<String, String> metadata) {
    this.metadata = metadata;
  }

  /** Its author. */
  public static class User {
    long id;
    @Nullable String name;
    @Nullable String screenName;
    @Nullable String location;
    @Nullable String description;
    @Nullable String url;
    @Nullable String createdAt;
    @Nullable String image;
    int followers;
    int friends;
    int statuses;
    boolean verified;
    @Nullable Map<String, Object> entities;

    public void setId(long id) {
      this.id = id;
    }

    public void setName(String name) {
      this.name = name;
    }

    @JsonProperty("screen_name")
    public void setScreenName(String screenName) {
      this.screenName = screenName;
    }

    public void setLocation(String location) {
      this.location = location;
    }

    public void setDescription(String description) {
      this.description = description;
    }

    public void setUrl(String url) {
      this.url = url;
    }

    @JsonProperty("created_at")
    public void setCreatedAt(String createdAt) {
      this.createdAt = createdAt;
    }

    @JsonProperty("profile_image_url_https")
    public void setImage(String image) {
      this.image = image;
    }

    @JsonProperty("followers_count")
    public void setFollowers(int followers) {
      this.followers = followers;
    }

    @JsonProperty("friends_count")
    public void setFriends(int friends) {
      this.friends = friends;
    }

    @JsonProperty("statuses_count")
    public void setStatuses(int statuses) {
      this.statuses = statuses;
    }

    public void setVerified(boolean verified) {
      this.verified = verified;
    }

    public void setEntities(Map<String, Object> entities) {
      this.entities = entities;
    }
  }
}
