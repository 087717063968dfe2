package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNull;

import dev.assetline.maven.module.Disk;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.host.SharedPackage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The jar of a module that may have a {@code packageName}, and the folder to unpack it into. */
record PackedModule(Path jar, Path folder) {
  /** Its packages, without their libraries. {@code classes} is the application's folder. */
  List<SharedPackage> open(Path classes) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    Set<String> names = new TreeSet<>();
    if (Files.isRegularFile(jar)) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        List<? extends ZipEntry> wanted =
            zip.stream()
                .filter(
                    entry ->
                        !entry.isDirectory()
                            && (entry.getName().startsWith(SharedPackage.FOLDER)
                                || entry.getName().startsWith("templates/")))
                .toList();
        for (ZipEntry entry : wanted) {
          if (entry.getName().startsWith(SharedPackage.FOLDER)) {
            names.add(
                entry
                    .getName()
                    .substring(SharedPackage.FOLDER.length())
                    .replaceFirst("(?s)^((@[^/]*/)?[^/]*).*", "$1"));
          }
        }
        for (ZipEntry entry : names.isEmpty() ? List.<ZipEntry>of() : wanted) {
          try (InputStream in = zip.getInputStream(entry)) {
            files.put(entry.getName(), in.readAllBytes());
          }
        }
      }
    }
    List<SharedPackage> packages = new ArrayList<>();
    for (String name : names) {
      List<CopyRule> resources =
          packages.isEmpty()
              ? List.of(new CopyRule(folder, List.of(), List.of(), classes, null))
              : List.of();
      packages.add(
          new SharedPackage(
              name,
              folder.resolve(SharedPackage.FOLDER + name),
              List.of(),
              List.of(),
              resources,
              Map.of()));
    }
    if (!packages.isEmpty()) {
      mirror(files);
    }
    return packages;
  }

  /** Files that are the same stay untouched, so that a build and a watch see no change. */
  private void mirror(Map<String, byte[]> files) throws IOException {
    try (Stream<Path> all = Files.walk(Files.createDirectories(folder))) {
      for (Path old : all.toList()) {
        if (Files.isRegularFile(old) && !files.containsKey(Disk.relative(folder, old))) {
          Files.delete(old);
        }
      }
    }
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = folder.resolve(entry.getKey()).normalize();
      if (!file.startsWith(folder)) {
        throw new ZipException(entry.getKey() + " leads out of the jar");
      }
      if (!Files.isRegularFile(file)
          || !Arrays.equals(Files.readAllBytes(file), entry.getValue())) {
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.write(file, entry.getValue());
      }
    }
  }
}
