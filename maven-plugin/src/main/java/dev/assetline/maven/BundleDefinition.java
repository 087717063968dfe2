package dev.assetline.maven;

import java.util.List;

/** An element of the {@code bundles} parameter. */
public final class BundleDefinition {
  String name = "";
  List<String> includes = List.of();
}
