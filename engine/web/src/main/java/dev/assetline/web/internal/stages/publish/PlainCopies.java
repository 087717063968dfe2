package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Published;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Publishes each fingerprinted file under its plain name too, for the links that we cannot see:
 * those that scripts and Java code put together, and those of other sites.
 */
public final class PlainCopies implements Generator {
  public static final String NAME = "plain copies";

  private final SiteModel site;
  private final Globs wanted;

  public PlainCopies(SiteModel site) {
    this.site = site;
    List<String> globs = new ArrayList<>();
    for (String glob : site.settings().finish().plainCopies()) {
      globs.add(site.types().isSourceOnly(glob) ? site.types().compiledName(glob) : glob);
    }
    this.wanted = Globs.of(globs);
  }

  @Override
  public void generate(Context context) {
    OtherFiles others = new OtherFiles(context, site);

    Set<String> taken = new HashSet<>(context.list("**"));
    Set<String> lacking = new HashSet<>();
    for (Asset asset : context.describeAll("**")) {
      Published published = Published.of(asset);
      String plain = published == null ? asset.path() : published.plainName();
      String source = asset.originalPath();
      // An entry such as app.mjs has become app.js, and worked under its first name too.
      boolean respelled =
          FileTypes.isJavaScript(source)
              && site.conventions().isEntry(source)
              && !source.equals(plain)
              && plain.equals(site.types().compiledName(source));
      for (String name : respelled ? List.of(plain, source) : List.of(plain)) {
        // A copy must not replace or hide a file that is served at its path already.
        if (taken.contains(name) || others.appHasAt(name)) {
          continue;
        }
        if (!wanted.matches(name)) {
          lacking.add(name);
          continue;
        }
        copy(context.read(asset.path()), name, context);
        for (String ending : Compress.ENDINGS) {
          if (taken.contains(asset.path() + ending)
              && !taken.contains(name + ending)
              && !others.appHasAt(name + ending)) {
            copy(context.read(asset.path() + ending), name + ending, context);
          }
        }
      }
    }
    if (!lacking.isEmpty()) {
      PlainNameWarnings warnings = new PlainNameWarnings(context, site, lacking);
      context.readAll("**").forEach(asset -> warnings.check(Document.source(asset.path()), asset));
      Templates.linked(context, site.settings()).forEach(warnings::check);
    }
  }

  private static void copy(Asset asset, String plain, Context context) {
    context.emit(asset.withPath(plain).with(Published.COPY_OF, asset.path()));
  }
}
