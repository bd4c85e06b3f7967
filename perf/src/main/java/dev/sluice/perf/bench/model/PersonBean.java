package dev.sluice.perf.bench.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole entry in a directory of people. */
public class PersonBean {
  int id;
  @Nullable String avatar;
  int age;
  boolean admin;
  @Nullable String name;
  @Nullable String company;
  @Nullable String phone;
  @Nullable String email;
  @Nullable String birthDate;
  @Nullable List<Friend> friends;
  @Nullable String field;

  public void setId(int id) {
    this.id = id;
  }

  public void setAvatar(String avatar) {
    this.avatar = avatar;
  }

  public void setAge(int age) {
    this.age = age;
  }

  public void setAdmin(boolean admin) {
    this.admin = admin;
  }

  public void setName(String name) {
    this.name = name;
  }

  public void setCompany(String company) {
    this.company = company;
  }

  public void setPhone(String phone) {
    this.phone = phone;
  }

  public void setEmail(String email) {
    this.email = email;
  }

  public void setBirthDate(String birthDate) {
    this.birthDate = birthDate;
  }

  public void setFriends(List<Friend> friends) {
    this.friends = friends;
  }

  public void setField(String field) {
    this.field = field;
  }

  /** Someone they know. */
  public static class Friend {
    int id;
    @Nullable String name;
    @Nullable String phone;

    public void setId(int id) {
      this.id = id;
    }

    public void setName(String name) {
      this.name = name;
    }

    public void setPhone(String phone) {
      this.phone = phone;
    }
  }
}
