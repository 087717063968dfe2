package dev.assetline.web.internal.model;

import dev.assetline.internal.AssetPaths;
import java.util.Locale;
import java.util.Set;

/** The names of files that lie among a front end's sources, but are not meant for browsers. */
public final class PrivateFiles {
  private static final Set<String> KEY_STORES =
      words(
          "p12 pfx jks keystore truststore jceks bks bcfks pkcs12 pk8 ppk kdbx keytab der gpg pgp tfstate tfvars");

  /** What people add to such a name, as in "prod.env.local" and "store.jks.old". */
  private static final Set<String> ADDITIONS =
      words(
          "old backup copy save local production prod staging development dev test example sample");

  private static final Set<String> LOGINS =
      words(".npmrc .yarnrc .yarnrc.yml .netrc _netrc .git-credentials .htpasswd .pgpass .pypirc");

  /** Such a file may also hold only a certificate or a public key. */
  private static final Set<String> KEYS = words("pem key p8 asc jwk");

  private static final Set<String> SETTINGS =
      words(
          "pnpm-lock.yaml pnpm-workspace.yaml npm-shrinkwrap.json bun.lockb bunfig.toml deno.json deno.jsonc"
              + " bower.json composer.json angular.json biome.json biome.jsonc turbo.json nx.json lerna.json"
              + " vercel.json netlify.toml firebase.json nodemon.json browserslist makefile pom.xml"
              + " compose.yml compose.yaml");

  /** What a name's first word may be, as in "gulpfile.js" and "Dockerfile.dev". */
  private static final Set<String> TOOL_FILES =
      words("gulpfile gruntfile dockerfile docker-compose");

  /** The same before "config" or "conf", as in "vite.config.ts". */
  private static final Set<String> TOOLS =
      words(
          "vite vitest webpack rollup rolldown rspack rsbuild esbuild postcss tailwind uno babel jest karma"
              + " eslint prettier stylelint commitlint svelte vue craco next nuxt astro playwright cypress wdio proxy");

  private PrivateFiles() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  private static String name(String path) {
    return AssetPaths.name(path).toLowerCase(Locale.ROOT);
  }

  /** A key store, or a file of variables or logins. Not even a link publishes one. */
  public static boolean isSecret(String path) {
    String name = name(path);
    String type = AssetPaths.type(name);
    String rest = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    return name.startsWith(".env")
        || type.equals("env")
        || KEY_STORES.contains(type)
        || LOGINS.contains(name)
        || (ADDITIONS.contains(type) && (rest.equals("env") || isSecret(rest)));
  }

  /** Whether only its content tells it from a certificate, a signature or a 3D scene's light. */
  public static boolean isDoubtful(String path) {
    return name(path).matches("[^.].*\\.(env|der|gpg|pgp)");
  }

  /** Whether a file or one of its folders has a name that starts with a dot. */
  public static boolean isHidden(String path) {
    return (path.startsWith(".") || path.contains("/."))
        && ("/" + path).replace("/.well-known/", "/").contains("/.");
  }

  /** A key, a lock file, or the settings of a tool. */
  static boolean isForDevelopers(String path) {
    String name = name(path);
    String type = AssetPaths.type(name);
    int dot = name.indexOf('.');
    String first = dot < 0 ? name : name.substring(0, dot);
    return KEYS.contains(type)
        || type.equals("lock")
        || type.equals("tsbuildinfo")
        || (type.equals("patch") && AssetPaths.name(AssetPaths.directory(path)).equals("patches"))
        || (name.startsWith("id_") && name.matches("id_(rsa|dsa|ecdsa|ed25519)(_\\w+)?"))
        || SETTINGS.contains(name)
        || TOOL_FILES.contains(first)
        || (TOOLS.contains(first) && name.contains(".conf"));
  }
}
