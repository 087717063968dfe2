package example.api;

public record Order(long id, String customer) {}
