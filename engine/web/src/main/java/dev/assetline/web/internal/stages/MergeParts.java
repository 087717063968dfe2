package dev.assetline.web.internal.stages;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.graph.Context;
import dev.assetline.merge.internal.ChunkSet;
import dev.assetline.web.internal.model.FilteredTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Merges {@code NAME.part1of3} and its siblings into {@code NAME}. */
public final class MergeParts implements FilteredTransform {
  private static final Pattern PART =
      Pattern.compile("(.*[^/])\\.part(\\d{1,9})of(\\d{1,9})", Pattern.CASE_INSENSITIVE);

  private record Part(String path, String whole, int number, int total) {
    static @Nullable Part of(String path) {
      Matcher match = PART.matcher(path);
      return match.matches()
          ? new Part(
              path,
              match.group(1),
              Integer.parseInt(match.group(2)),
              Integer.parseInt(match.group(3)))
          : null;
    }
  }

  @Override
  public boolean test(Asset asset) {
    String path = asset.path();
    return Character.isDigit(path.charAt(path.length() - 1)) && Part.of(path) != null;
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) {
    Part own = requireNonNull(Part.of(asset.path()));
    // Spares most parts the listing: one job, that of the first, does the work for all.
    if (own.number() > 1
        && context.exists(own.whole() + ".part" + (own.number() - 1) + "of" + own.total())) {
      return null;
    }
    List<Part> parts = new ArrayList<>();
    for (String path : context.list(own.whole().replace('\\', '?') + ".????*")) {
      Part part = Part.of(path);
      if (part != null && part.whole().equals(own.whole())) {
        parts.add(part);
      }
    }
    parts.sort(Comparator.comparingInt(Part::number));
    if (!parts.get(0).path().equals(own.path())) {
      return null;
    }
    requireComplete(own, parts);
    List<Opener> openers = new ArrayList<>();
    for (Part part : parts) {
      openers.add(context.read(part.path())::open);
    }
    // Streamed into the output under its lock, where the file appears whole or not at all.
    return Asset.of(own.whole(), () -> ChunkSet.concatenate(openers));
  }

  private static void requireComplete(Part first, List<Part> parts) {
    List<Integer> numbers = new ArrayList<>();
    for (Part part : parts) {
      if (part.number() < 1 || part.number() > part.total()) {
        throw stray(part, "Its number is not between 1 and " + part.total() + ".");
      }
      if (part.total() != first.total()) {
        throw stray(part, "Its total differs from that of " + first.path() + ".");
      }
      if (!numbers.isEmpty() && numbers.get(numbers.size() - 1) == part.number()) {
        throw stray(part, "Another part has the number " + part.number() + " too.");
      }
      numbers.add(part.number());
    }
    ChunkSet set = ChunkSet.of(first.total(), numbers);
    if (!set.isComplete()) {
      throw new AssetException(
          Diagnostic.error(
                  "Of its "
                      + first.total()
                      + " parts, these are missing: "
                      + set.describeMissing()
                      + ".")
              .in(first.whole())
              .withCure("Add them beside " + first.path() + ". It is merged when all are there."));
    }
  }

  private static AssetException stray(Part part, String why) {
    return new AssetException(
        Diagnostic.error("This is no part of " + part.whole() + ". " + why)
            .in(part.path())
            .withCure("Rename or delete it."));
  }
}
