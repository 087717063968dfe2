package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.graph.internal.evaluation.SideInput;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file that may hold links: a source, or one that reaches the browser in another way.
 *
 * @param folder counts the folders of its role
 * @param path its path below that folder
 */
public record Document(Role role, int folder, String path) implements SideInput.FileKey {
  /** What does this page, script or stylesheet load? */
  public static final Query<Document, Uses> USES = Query.named("find uses");

  /** Which pages belong to the site only because another leads to them? */
  public static final Query.Call<List<String>> LINKED_PAGES =
      Query.single("follow the links to pages");

  /** What does each picture of this page get? */
  public static final Query<Document, List<Picture.Offer>> PICTURES =
      Query.named("fit the pictures of");

  /** Where a file comes from. Only sources flow through the stages, and can be imported. */
  public enum Role {
    SOURCE,
    /** Written apart from the site, with its links rewritten. */
    TEMPLATE,
    /** A file of {@code publicDirectory}, which joins the site untouched. */
    PUBLIC,
    /** One of the application's own static pages and scripts, which is read for what it loads. */
    APPLICATION;

    public SideInput input(int folder) {
      return new SideInput(name() + folder);
    }

    private int folders(SiteSettings settings) {
      return switch (this) {
        case SOURCE -> 1;
        case TEMPLATE -> settings.backend().templates().size();
        case PUBLIC -> settings.content().publicDirectory() == null ? 0 : 1;
        case APPLICATION -> settings.backend().app().folders().size();
      };
    }

    /** All files of this role. */
    public List<Document> list(Context context, SiteSettings settings) {
      List<Document> all = new ArrayList<>();
      for (int folder = 0; folder < folders(settings); folder++) {
        for (String path : (this == SOURCE ? context : context.in(input(folder))).list("**")) {
          all.add(new Document(this, folder, path));
        }
      }
      return all;
    }
  }

  public static Document source(String path) {
    return new Document(Role.SOURCE, 0, path);
  }

  public boolean isSource() {
    return role == Role.SOURCE;
  }

  public boolean isTemplate() {
    return role == Role.TEMPLATE;
  }

  /** Whether it holds HTML. */
  public boolean isPage() {
    return isTemplate() || FileTypes.isPage(path);
  }

  @Override
  public @Nullable SideInput input() {
    return isSource() ? null : role.input(folder);
  }

  public Optional<Asset> find(Context context) {
    return (isSource() ? context : context.in(role.input(folder))).find(path);
  }

  // Written out, since a cold JVM takes long to generate a record's own.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Document that
        && role == that.role
        && folder == that.folder
        && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    return path;
  }
}
