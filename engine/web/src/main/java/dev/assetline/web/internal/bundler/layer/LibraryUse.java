package dev.assetline.web.internal.bundler.layer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What some of a site's modules take from one import of a library.
 *
 * @param aliased whether an alias has led to the specifier
 * @param names sorted; for a namespace, its members that are used, or a star for all
 */
public record LibraryUse(String specifier, boolean aliased, Manner manner, List<Name> names) {
  static final String ALL = "*";

  /** How the library is imported. */
  public enum Manner {
    NAMES,
    /** By a module that gets the default export of CommonJS as it does in Node.js. */
    NAMES_AS_IN_NODE,
    NAMESPACE,
    REQUIRE
  }

  /** If the name holds a namespace, only its {@code members} are used. Null stands for any use. */
  public record Name(String name, @Nullable List<String> members) {}

  /** Null if any may be used. */
  public @Nullable Set<String> membersOf(String name) {
    return names.stream()
        .filter(one -> one.name.equals(name))
        .findFirst()
        .map(Name::members)
        .map(TreeSet::new)
        .orElse(null);
  }

  /** The same for all uses that one starter can serve. */
  String identity() {
    return specifier + " " + manner + (aliased ? " by alias" : "");
  }

  boolean isByNames() {
    return manner == Manner.NAMES || manner == Manner.NAMES_AS_IN_NODE;
  }

  LibraryUse with(Collection<Name> others) {
    Map<String, Name> all = new TreeMap<>();
    for (Name name : others) {
      all.merge(name.name, name, LibraryUse::union);
    }
    return new LibraryUse(specifier, aliased, manner, List.copyOf(all.values()));
  }

  private static Name union(Name one, Name other) {
    if (one.members == null || other.members == null) {
      return new Name(one.name, null);
    }
    Set<String> members = new TreeSet<>(one.members);
    members.addAll(other.members);
    return new Name(one.name, List.copyOf(members));
  }

  LibraryUse and(LibraryUse other) {
    List<Name> all = new ArrayList<>(names);
    all.addAll(other.names);
    return with(all);
  }
}
