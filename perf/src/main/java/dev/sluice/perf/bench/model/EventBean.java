package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole GitHub event. Its payload, which differs by type, is a map. */
public class EventBean {
  @Nullable String id;
  @Nullable String type;
  @Nullable String createdAt;
  boolean visible;
  @Nullable Account actor;
  @Nullable Account org;
  @Nullable Repo repo;
  @Nullable Map<String, Object> payload;

  public void setId(String id) {
    this.id = id;
  }

  public void setType(String type) {
    this.type = type;
  }

  @JsonProperty("created_at")
  public void setCreatedAt(String createdAt) {
    this.createdAt = createdAt;
  }

  @JsonProperty("public")
  public void setVisible(boolean visible) {
    this.visible = visible;
  }

  public void setActor(Account actor) {
    this.actor = actor;
  }

  public void setOrg(Account org) {
    this.org = org;
  }

  public void setRepo(Repo repo) {
    this.repo = repo;
  }

  public void setPayload(Map<String, Object> payload) {
    this.payload = payload;
  }

  /** A user or an organisation. */
  public static class Account {
    long id;
    @Nullable String login;
    @Nullable String url;
    @Nullable String gravatar;
    @Nullable String avatar;

    public void setId(long id) {
      this.id = id;
    }

    public void setLogin(String login) {
      this.login = login;
    }

    public void setUrl(String url) {
      this.url = url;
    }

    @JsonProperty("gravatar_id")
    public void setGravatar(String gravatar) {
      this.gravatar = gravatar;
    }

    @JsonProperty("avatar_url")
    public void setAvatar(String avatar) {
      this.avatar = avatar;
    }
  }

  /** Where it happened. */
  public static class Repo {
    long id;
    @Nullable String name;
    @Nullable String url;

    public void setId(long id) {
      this.id = id;
    }

    public void setName(String name) {
      this.name = name;
    }

    public void setUrl(String url) {
      this.url = url;
    }
  }
}
