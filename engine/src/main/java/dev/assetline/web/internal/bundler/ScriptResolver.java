package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.HashSet;
import java.util.Set;

/** Resolves a script's imports among the sources, and leaves those of libraries to esbuild. */
final class ScriptResolver implements Resolver {
  private final FileLoader files;
  private final Libraries libraries;
  private final ScriptImports imports;
  private final Linking linking;
  private final Set<String> outlined = new HashSet<>();

  ScriptResolver(FileLoader files, ScriptImports imports, Linking linking) {
    this.files = files;
    this.libraries = files.sources().libraries();
    this.imports = imports;
    this.linking = linking;
  }

  @Override
  public Answer resolve(String specifier, String importer, String kind) {
    if (files.isExternal(specifier) || specifier.startsWith("//") || specifier.contains("://")) {
      return external(specifier, kind);
    }
    boolean library = Libraries.isLibraryPath(importer);
    if (library && libraries.disables(importer, specifier)) {
      return files.nothing();
    }
    String found = library ? null : imports.find(specifier, importer);
    FileLoader.Suffix suffix = FileLoader.Suffix.of(specifier);
    if (found != null && suffix != null) {
      return files.follow(found + suffix.text(), importer);
    }
    if (linking instanceof Linking.Alone alone
        && (found == null
            || !files.sources().types().isScript(found)
            || alone.isPublished().test(found))) {
      return Answer.external(
          found == null ? specifier : LinkToken.of(LinkToken.Form.IMPORT, found));
    }
    if (found != null) {
      return files.follow(found, importer);
    }
    boolean known = !Urls.isPath(specifier) && outline(Libraries.packageName(specifier));
    if (library) {
      outline(Libraries.packageName(importer.substring(Libraries.FOLDER.length())));
    }
    if (known || library || specifier.startsWith("data:")) {
      return Answer.PASS;
    }
    throw imports.missing(specifier, importer);
  }

  private Answer external(String specifier, String kind) {
    Answer external = Answer.external(specifier);
    return kind.equals("import-statement") && linking instanceof Linking.IntoClassic
        ? external.with(
            Diagnostic.warning("Under iife this import becomes a require(), which browsers lack.")
                .withCure(EsbuildAdvice.USE_ESM))
        : external;
  }

  private boolean outline(String name) {
    return outlined.contains(name) || (libraries.outline(name) && outlined.add(name));
  }
}
