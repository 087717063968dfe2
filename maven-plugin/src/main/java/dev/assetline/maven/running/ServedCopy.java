package dev.assetline.maven.running;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Input;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.maven.module.Claims;
import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import dev.assetline.web.Result;
import dev.assetline.web.Watch;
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
  private final Path output;
  private final Path work;
  private Map<Path, Asset> files = Map.of();
  private @Nullable Pipeline pipeline;

  public ServedCopy(MavenModule module, Path output) {
    this.module = module;
    this.output = output;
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
    String text = Disk.resource(ServedCopy.class, name).replace("ROOT", root);
    Disk.replace(root().resolve(name), text.getBytes(UTF_8));
    return root().resolve(name);
  }

  /** Writes a folder for the class path, from which Boot takes {@link LiveErrorPages}. */
  Path liveErrorPages() throws IOException {
    // By its name, since Maven has no servlet API to load it with.
    String name = ServedCopy.class.getPackageName() + ".LiveErrorPages";
    String file = name.replace('.', '/') + ".class";
    Path folder = module.moduleFolder().resolve(".error-pages");
    try (InputStream code = requireNonNull(ServedCopy.class.getResourceAsStream("/" + file))) {
      Disk.replace(folder.resolve(file), code.readAllBytes());
    }
    Disk.replace(folder.resolve(AUTO_CONFIGURATIONS), name.getBytes(UTF_8));
    return folder;
  }

  /** A file that is there only while a watch runs. */
  Path liveReloadLoader() {
    return output.resolve(Watch.LOADER);
  }

  /** Keeps it current in a watch, if a command has asked for it since the last clean. */
  public void follow(Result result) {
    try {
      if (result.succeeded() && Files.isDirectory(work)) {
        write(result.files());
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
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
    if (war != null && Claims.isInCharge(module, war.exploded())) {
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
                  file.getValue().withPath("webapp/" + Disk.relative(war.exploded(), place)));
            } else if (place.startsWith(classes) && !place.startsWith(output)) {
              context.emit(file.getValue().withPath("classes/" + Disk.relative(classes, place)));
            }
          }
        });
    return builder.output(Output.to(root()).workDirectory(work)).build();
  }
}
