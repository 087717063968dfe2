package dev.assetline.it;

import dev.assetline.web.host.Host;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Builds against a registry of its own, with an empty cache and none of this machine's settings.
 */
abstract class LockFixture extends CompilerFixture {
  Registry registry;
  boolean offline;
  final Map<String, String> environment = new HashMap<>();
  final List<String> progress = new CopyOnWriteArrayList<>();

  @BeforeEach
  void startRegistry() throws IOException {
    registry = new Registry();
    offline = false;
    progress.clear();
    environment.clear();
    environment.put("HOME", dir.resolve("home").toString());
    environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    environment.put("npm_config_registry", registry.url());
    environment.put("npm_config_fetch_retry_mintimeout", "1");
    Host network =
        new Host() {
          @Override
          public boolean isOffline() {
            return offline;
          }

          @Override
          public Map<String, String> variables() {
            return environment;
          }

          @Override
          public void log(Level level, String line) {
            progress.add(line);
          }
        };
    configuration = configuration.andThen(settings -> settings.libraries(List.of()).host(network));
  }

  @AfterEach
  void stopRegistry() {
    registry.close();
  }

  /** A project that imports the one package of its lock file. */
  void importOnly(String name, String integrity, String address) {
    files(
        """
        --- package.json
        {"dependencies": {"NAME": "^1.0.0"}}
        --- package-lock.json
        {"lockfileVersion": 3, "packages": {"": {"dependencies": {"NAME": "^1.0.0"}},
          "node_modules/NAME": {"version": "1.0.0", "integrity": "%s", "resolved": "%s"}}}
        --- app.js
        import word from "NAME"; alert(word);
        """
            .replace("NAME", name)
            .formatted(integrity, address));
  }

  /** The same project for Maven, with the same registry and cache. */
  Project forMaven() {
    Project project = new Project(dir.resolve("maven"), "projects/plain");
    for (String file : List.of("package.json", "package-lock.json")) {
      project.write(file, sources.read(file));
    }
    project.write(Project.ASSETS + "js/app.ts", sources.read("app.js"));
    project.environment.putAll(environment);
    project.environment.remove("HOME");
    return project;
  }

  String importOnly(String name) throws IOException {
    String integrity = registry.publish(name, "1.0.0", "export default 'fetched';");
    importOnly(name, integrity, "");
    return integrity;
  }
}
