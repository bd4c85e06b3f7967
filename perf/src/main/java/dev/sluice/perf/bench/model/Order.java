package dev.sluice.perf.bench.model;

import java.util.List;

/** The whole of a request of middling size. */
public record Order(long id, String placed, Customer customer, List<Item> items) {
  /** Who placed it. */
  public record Customer(String name, String email, String address) {}

  /** One line of it. */
  public record Item(
      String sku, String title, int quantity, double price, boolean gift, List<String> tags) {}
}
