package dev.sluice.perf.bench.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** A whole Summer of Code project. */
public class ProjectBean {
  @Nullable String context;
  @Nullable String type;
  @Nullable String name;
  @Nullable String description;
  @Nullable Party sponsor;
  @Nullable Party author;

  @JsonProperty("@context")
  public void setContext(String context) {
    this.context = context;
  }

  @JsonProperty("@type")
  public void setType(String type) {
    this.type = type;
  }

  public void setName(String name) {
    this.name = name;
  }

  public void setDescription(String description) {
    this.description = description;
  }

  public void setSponsor(Party sponsor) {
    this.sponsor = sponsor;
  }

  public void setAuthor(Party author) {
    this.author = author;
  }

  /** An organisation or a person. */
  public static class Party {
    @Nullable String type;
    @Nullable String name;
    @Nullable String disambiguatingDescription;
    @Nullable String description;
    @Nullable String url;
    @Nullable String logo;

    @JsonProperty("@type")
    public void setType(String type) {
      this.type = type;
    }

    public void setName(String name) {
      this.name = name;
    }

    public void setDisambiguatingDescription(String disambiguatingDescription) {
      this.disambiguatingDescription = disambiguatingDescription;
    }

    public void setDescription(String description) {
      this.description = description;
    }

    public void setUrl(String url) {
      this.url = url;
    }

    public void setLogo(String logo) {
      this.logo = logo;
    }
  }
}
