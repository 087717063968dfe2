package dev.assetline.web;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings that have a name and a text. Their names are the pom's parameters and the command's
 * options.
 */
enum Parameter {
  SOURCE_DIRECTORY("DIR", "the sources; by default src/main/assets"),
  INCLUDES("GLOBS", "the files of the sources to take; by default all"),
  EXCLUDES("GLOBS", "the files to leave out"),
  PUBLIC_DIRECTORY("DIR", "files that are published at the root as they are"),
  OUTPUT_DIRECTORY(
      "DIR", "where the site goes; by default classes/META-INF/resources in the buildDirectory"),
  PUBLISH("GLOBS", "files to publish that would otherwise be left out"),
  IGNORE("NAMES", "plugins and options of the project's own build that the site works without"),
  PUBLIC_PATH("URL", "where the output directory is served"),
  ENTRIES("GLOBS", "the stylesheets and scripts to compile"),
  FORMAT("iife|esm", "how entries with imports are built; by default as the pages load them"),
  TARGET("BROWSERS", "the oldest browsers, such as chrome111,safari16.4"),
  MODE("WORD", "which .env files count"),
  EXTERNAL("NAMES", "imports to leave as they are"),
  TYPE_CHECK("true|false", "check TypeScript's types"),
  IMAGES("GLOBS", "the pictures that pages get in fitting sizes"),
  NOTICES("PATH", "a file of the site that lists the libraries' licences"),
  KEEP_NAMES("GLOBS", "more outputs without a fingerprint"),
  PLAIN_COPIES("GLOBS", "the files that are also published under their plain names, or none"),
  LIBRARY_FILES("GLOBS", "files of libraries to publish under libraries/"),
  TEMPLATES("DIRS", "folders of resources whose links are rewritten, or none"),
  ENCODING("CHARSET", "of text that is not UTF-8 and does not say what it is"),
  ESBUILD_EXECUTABLE("FILE", "your own esbuild"),
  COMPILER_TIMEOUT(
      "NUMBER", "the seconds that a compiler may take for one entry, or a script for one run"),
  SASS_EXECUTABLE("FILE", "your own Dart Sass"),
  CACHE("true|false|DIR", "where results outlive the build directory"),
  PACKAGE_NAME(
      "NAME", "the npm name under which other modules import the sources, which then make no site"),
  SCRIPT(
      "NAME", "the script of package.json that builds the site, in the place of our own pipeline"),
  SCRIPT_OUTPUT("DIR", "the folder that it writes"),
  WATCH_SCRIPT("NAME", "the script that a watch runs"),
  TEST_SCRIPTS("NAMES", "the scripts of package.json that test runs; by default test"),
  NODE_VERSION("RANGE", "which Node.js runs scripts"),
  NODE_MIRROR("URL", "where Node.js is fetched from"),
  MINIFY("true|false", "by default true, and false in a watch"),
  FINGERPRINT("true|false", "put a hash into names; by default true, and false in a watch"),
  SOURCE_MAPS("none|linked|hidden|inline", "by default none, and linked in a watch"),
  COMPRESS("METHODS", "gzip, brotli or both: copies beside text files"),
  INTEGRITY("true|false", "add that attribute to script and stylesheet tags"),
  PORT("NUMBER", "the dev server's port; by default 5180, or the next free one"),
  PROXY("URL", "the application that gets what the dev server cannot answer"),
  DEBOUNCE("NUMBER", "the milliseconds without a change after which a save is shown"),
  POLLING("true|NUMBER", "look for changes at intervals, as on mounted volumes"),
  URL("URL", "the running application that verify opens; by default the output is served"),
  PATHS("PATHS", "more paths that verify opens"),
  BROWSER("FILE", "the browser that verify uses"),
  BUDGET("NUMBER", "the kB that a page may load in verify"),
  LIBRARIES("JARS", "WebJars and mvnpm jars, as files or as group:artifact:version"),
  BUILD_DIRECTORY("DIR", "by default target"),
  WORK_DIRECTORY("DIR", "for this site alone; by default assetline/default in the buildDirectory"),
  CONTEXT_PATH(
      "true|false", "whether the application may run under a context path, as Spring Boot's may"),
  REPOSITORY("URL", "the Maven repository that tools and libraries are fetched from");

  private static final Set<String> LISTS =
      Set.of("GLOBS", "NAMES", "DIRS", "METHODS", "PATHS", "JARS", "BROWSERS");

  /** How users spell it. */
  final String key;

  /** What stands for its value in the help. */
  final String value;

  final String help;

  Parameter(String value, String help) {
    String[] words = name().toLowerCase(Locale.ROOT).split("_", 2);
    this.key =
        words.length == 1
            ? words[0]
            : words[0] + Character.toUpperCase(words[1].charAt(0)) + words[1].substring(1);
    this.value = value;
    this.help = help;
  }

  boolean isList() {
    return LISTS.contains(value);
  }

  static Parameter named(String name) {
    for (Parameter one : values()) {
      if (one.key.equals(name)) {
        return one;
      }
    }
    String letters = name.replaceAll("[\\W_]", "");
    throw new IllegalArgumentException(
        name
            + " is no parameter."
            + Stream.of(values())
                .filter(one -> one.key.equalsIgnoreCase(letters))
                .map(one -> " Did you mean " + one.key + "?")
                .collect(Collectors.joining()));
  }
}
