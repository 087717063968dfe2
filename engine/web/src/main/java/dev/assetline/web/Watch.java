package dev.assetline.web;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.FileErrors;
import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.log.BuildLog;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.script.DevScript;
import dev.assetline.web.internal.stages.publish.LiveReloadLoader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running watch. It follows the sources and the project's configuration until it is closed. */
public final class Watch implements AutoCloseable {
  /**
   * The path in the output of a script that is there only in a watch, and that names its server.
   */
  public static final String LOADER = LiveReloadLoader.PATH;

  private final Consumer<Result> listener;
  private final WatchOptions options;
  private final WatchTurns turns;
  private final BuildLog log;
  private final Watcher configuration;
  private final ReentrantLock opening = new ReentrantLock();
  private final Set<Path> followed = new HashSet<>();
  private final Map<Path, Supplier<Settings>> origins = new ConcurrentHashMap<>();
  private Settings settings;
  private String key = "";
  private int port;
  private volatile @Nullable ServedSite served;
  private @Nullable DevScript script;
  private boolean closed;

  private Watch(SettingsReader reader, WatchOptions options, Consumer<Result> listener) {
    this.settings = reader.given;
    this.options = options;
    this.listener = listener;
    this.port = options.port();
    this.turns = new WatchTurns(reader.places, settings.host);
    this.log = new BuildLog(settings.host, settings.project);
    this.configuration =
        options
            .watcher()
            .onChanges(this::readAgain)
            .onError(e -> log.warn(String.valueOf(e.getMessage())))
            .start();
  }

  static Watch start(Settings settings, Consumer<Result> listener) throws InterruptedException {
    SettingsReader reader = new SettingsReader(settings);
    WatchOptions options = WatchOptions.of(reader.values);

    // This names what is wrong with the options, too.
    reader.read(BuildPurpose.WATCH);
    Watch watch = new Watch(reader, options, listener);
    boolean started = false;
    watch.opening.lock();
    try {
      watch.open(null);
      started = true;
      return watch;
    } finally {
      watch.opening.unlock();
      if (!started) {
        watch.close();
      }
    }
  }

  /**
   * The dev server's address. It is empty with {@code script}, whose own server prints its address.
   */
  public Optional<URI> uri() {
    return Optional.ofNullable(served).map(ServedSite::uri);
  }

  /**
   * Takes new settings whenever one of some files is saved, such as the pom. The parameters of the
   * dev server and the watcher stay as they are.
   *
   * @param since when the present settings were read; a file that is newer counts as saved
   * @param source reads them again, or throws an {@link AssetException}
   */
  public void follow(List<Path> files, Instant since, Supplier<Settings> source)
      throws InterruptedException {
    for (Path file : files) {
      origins.put(file, source);
      configuration.add(WatchRoot.of(file).maxDepth(1));
    }
    // What is saved from now on is noticed.
    configuration.awaitReady();
    List<Path> saved =
        files.stream()
            .filter(file -> file.toFile().lastModified() >= since.toEpochMilli())
            .toList();
    if (!saved.isEmpty()) {
      reopen(saved);
    }
  }

  private void readAgain(List<Change> changes) {
    reopen(changes.stream().map(Change::path).toList());
  }

  private void reopen(List<Path> saved) {
    opening.lock();
    try {
      if (!closed && script == null) {
        saved.stream()
            .map(origins::get)
            .filter(Objects::nonNull)
            .distinct()
            .forEach(source -> settings = source.get());
        open(saved.get(0));
      }
    } catch (AssetException | IllegalArgumentException e) {
      log.error("Cannot follow " + saved.get(0).getFileName() + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      opening.unlock();
    }
  }

  /**
   * Settings never change within a pipeline, so other ones take a new one. Open pages then reload.
   */
  private void open(@Nullable Path cause) throws InterruptedException {
    SettingsReader reader = new SettingsReader(settings);
    try {
      SettingsBuilder builder = readFollowed(reader);
      String now = SettingsKey.of(builder.build()) + builder.services().environment().variables();
      if (builder.build().script() != null) {
        script =
            new DevScript(
                builder,
                status ->
                    log.error(
                        "The dev server of "
                            + reader.places.application.name()
                            + " has ended with status "
                            + status
                            + ". Mend that, and start the watch again."));
      } else if (!now.equals(key)) {
        if (cause != null) {
          log.info(cause.getFileName() + " changed: starting again.");
        }
        Optional.ofNullable(served).ifPresent(ServedSite::close);
        key = now;
        turns.requireClaim();
        ServedSite next = new ServedSite(reader, builder.build().config(), options, port);
        served = next;
        port = next.uri().getPort();
        next.start(builder, turns, listener);
      }
    } catch (Breakdown e) {
      throw new AssetException(e.diagnostic());
    } catch (IOException e) {
      throw new AssetException("Cannot watch: " + FileErrors.reason(e));
    }
  }

  /** A file may have been saved between being read and being followed, so that is read again. */
  private SettingsBuilder readFollowed(SettingsReader reader) throws InterruptedException {
    for (boolean first = true; ; first = false) {
      SettingsBuilder builder = reader.read(BuildPurpose.WATCH);
      ProjectSetup setup = reader.complete(builder);
      log.report(first ? setup.warnings() : List.of(), setup.errors());
      if (!setup.errors().isEmpty()) {
        throw new AssetException(ProjectSetup.REFUSED);
      }
      if (followed.containsAll(setup.files())) {
        return builder;
      }
      for (Path file : setup.files()) {
        if (followed.add(file)) {
          configuration.add(WatchRoot.of(file).maxDepth(1));
        }
      }
    }
  }

  /** Ends the dev server, the compilers and the script. The output stays. */
  @Override
  public void close() {
    configuration.close();
    opening.lock();
    try {
      closed = true;
      Optional.ofNullable(served).ifPresent(ServedSite::close);
      Optional.ofNullable(script).ifPresent(DevScript::close);
    } finally {
      opening.unlock();
    }
    turns.close();
  }
}
