package dev.assetline.web.internal.registry;

import dev.assetline.web.internal.tools.Programs;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks the machine's npm for the settings that only it knows. */
final class InstalledNpm {
  private InstalledNpm() {}

  /** Lines such as "registry=...", as in an .npmrc; empty if no npm answers. */
  static String settings(Path folder, Map<String, String> variables) throws InterruptedException {
    File npm = Programs.find("npm", variables);
    Map<String, String> quiet = new HashMap<>(variables);
    quiet.put("npm_config_update_notifier", "false");
    return npm == null
        ? ""
        : Programs.ask(
            List.of(npm.getPath(), "config", "get", "registry", "globalconfig"), folder, quiet);
  }
}
