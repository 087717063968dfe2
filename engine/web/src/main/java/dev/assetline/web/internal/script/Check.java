package dev.assetline.web.internal.script;

import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.NodeModules;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A run of the project's own tools that judges its sources. A pass is saved, and a failure never
 * is.
 */
final class Check {
  /** A question whose answer differs in each build. */
  static final String FAILED = "a failure";

  private Check() {}

  /** What a run has seen, and whether it has passed. */
  record Outcome(Observations seen, boolean passed) {}

  /** Runs the tools, and gives what they find to the context. */
  interface Work {
    Outcome run(Observer observer, Context context) throws IOException, InterruptedException;
  }

  /** {@code name} tells it from the site's other checks. */
  static Pipeline pipeline(ScriptPackage front, String name, Work work) {
    SiteSettings settings = front.settings();
    NodeJs node = new NodeJs(front);
    Path folder =
        settings
            .work()
            .resolve("checks")
            .resolve(Hashes.sha256(name + settings.purpose()).substring(0, 10));
    Pipeline.Builder builder = Pipeline.builder();
    Observer.addSources(builder, front, node);
    builder.generate(
        ScriptRun.NAME,
        path -> true,
        context -> {
          Observer observer = new Observer(front, node, Observer.sources(context), folder);
          Outcome outcome;
          boolean passed = false;
          try {
            outcome = work.run(observer, context);
            passed = outcome.passed();
          } finally {
            if (!passed) {
              context.look(Outside.SURROUNDINGS, FAILED);
            }
          }
          observer
              .dependencies(outcome.seen(), new ToolOutput(front, observer.start()))
              .forEach(one -> context.look(one.kind(), one.subject()));
          // Node.js reads these natively, and dates and numbers are written by them.
          for (String variable : List.of("TZ", "LANG", "LC_ALL")) {
            context.look(Outside.SURROUNDINGS, Environment.VARIABLE + variable);
          }
          // With no lock file, only these tell of an upgrade.
          for (String record :
              LockFiles.of(front.folder()).isEmpty() ? NodeModules.RECORDS : List.<String>of()) {
            context.dependOn(front.root().resolve("node_modules").resolve(record));
          }
        });
    if (settings.caching().codeVersion() != null) {
      // The site's other settings do not reach these tools.
      SiteSettings own =
          new SettingsBuilder(settings.project(), settings.output(), settings.work())
              .sources(settings.sources())
              .node(front.node())
              .codeVersion(settings.caching().codeVersion())
              .code(paths(settings.caching().code()))
              .libraries(paths(settings.packages().libraries()))
              .build();
      builder.cache(folder.resolve("saved"), name + SettingsKey.of(own));
      settings
          .caching()
          .share(
              builder,
              front.top(),
              () -> name + SettingsKey.portable(own) + front.top().relativize(settings.project()),
              (step, key) -> true);
    }
    return builder.build();
  }

  private static List<Path> paths(List<TrackedFile> files) {
    return files.stream().map(TrackedFile::path).toList();
  }
}
