package example;

/** It binds only with the application's naming strategy and its module for {@link Tag}. */
record Person(String firstName, Tag tag) {
  record Tag(String text) {}

  @Override
  public String toString() {
    return firstName + (tag == null ? "" : tag.text());
  }
}
