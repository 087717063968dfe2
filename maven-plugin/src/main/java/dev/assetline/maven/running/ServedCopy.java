package dev.assetline.maven.running;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Input;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Resources;
import dev.assetline.internal.WholeFile;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Sites;
import dev.assetline.maven.neighbours.War;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.publish.LiveReloadLoader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a dev command serves in place of the sources. Such commands read {@code src/main/webapp} or
 * {@code src/main/resources} directly, where neither the site nor the rewritten pages are. The
 * exploded war will not do instead: it may hold the classes and pages of an earlier packaging.
 */
public final class ServedCopy {
  private static final String AUTO_CONFIGURATIONS =
      "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

  private final MavenModule module;
  private final SiteSettings settings;
  private final Path work;
  private Map<Path, Asset> files = Map.of();
  private @Nullable Pipeline pipeline;

  public ServedCopy(MavenModule module, SiteSettings settings) {
    this.module = module;
    this.settings = settings;
    this.work = module.workFolder().resolve("served");
  }

  private Path root() {
    return module.moduleFolder().resolve(".served");
  }

  /** A war's root: the site, the rewritten pages, and the other files among the pages. */
  Path webapp() {
    return root().resolve("webapp");
  }

  /** A folder for the class path, with the rewritten templates. */
  Path classes() {
    return root().resolve("classes");
  }

  /** Writes one of this package's resources beside those, with {@code ROOT} replaced by a text. */
  Path configuration(String name, String root) throws IOException {
    String text = Resources.text(ServedCopy.class, name).replace("ROOT", root);
    WholeFile.write(root().resolve(name), root(), false, text.getBytes(UTF_8));
    return root().resolve(name);
  }

  /** Writes a folder for the class path, from which Boot takes {@link LiveErrorPages}. */
  Path liveErrorPages() throws IOException {
    // By its name, since Maven has no servlet API to load it with.
    String name = ServedCopy.class.getPackageName() + ".LiveErrorPages";
    String file = name.replace('.', '/') + ".class";
    Path folder = module.moduleFolder().resolve(".error-pages");
    try (InputStream code = requireNonNull(ServedCopy.class.getResourceAsStream("/" + file))) {
      WholeFile.write(folder.resolve(file), folder, false, code.readAllBytes());
    }
    WholeFile.write(folder.resolve(AUTO_CONFIGURATIONS), folder, false, name.getBytes(UTF_8));
    return folder;
  }

  /** A file that is there only while a watch runs. */
  Path liveReloadLoader() {
    return settings.output().resolve(LiveReloadLoader.PATH);
  }

  /** Keeps it current in a watch, if a command has asked for it since the last clean. */
  public Listener following(Site site) {
    return new Listener() {
      @Override
      public void waveFinished(Wave wave) {
        try {
          if (wave.succeeded() && Files.isDirectory(work)) {
            write(site.files(wave));
          }
        } catch (InterruptedException stopping) {
          Thread.currentThread().interrupt();
        }
      }
    };
  }

  /** Makes it hold a wave's files, given by their place in the build. */
  synchronized void write(Map<Path, Asset> built) throws InterruptedException {
    files = built;
    if (pipeline == null) {
      pipeline = pipeline();
    }
    pipeline.rerun("copy");
    for (Diagnostic error : pipeline.run().errors()) {
      module.log().error(error.toString());
    }
  }

  private Pipeline pipeline() {
    Pipeline.Builder builder = Pipeline.builder().threads(1);
    War war = War.is(module.project()) ? new War(module) : null;
    if (war != null && Sites.isInCharge(module, war.exploded())) {
      builder.input(Input.of(war.sources()).optional().prefix("webapp"));
    }
    // A rewritten page takes the place of its original.
    builder.transform(
        "leave out",
        asset ->
            files.containsKey(
                requireNonNull(war).exploded().resolve(asset.path().substring("webapp/".length()))),
        (asset, context) -> null);
    Path classes = module.classes();
    builder.generate(
        "copy",
        context -> {
          for (Map.Entry<Path, Asset> file : files.entrySet()) {
            Path place = file.getKey();
            if (war != null && place.startsWith(war.exploded())) {
              context.emit(
                  file.getValue().withPath("webapp/" + AssetPaths.below(war.exploded(), place)));
            } else if (place.startsWith(classes) && !place.startsWith(settings.output())) {
              context.emit(file.getValue().withPath("classes/" + AssetPaths.below(classes, place)));
            }
          }
        });
    return builder.output(Output.to(root()).workDirectory(work)).build();
  }
}
