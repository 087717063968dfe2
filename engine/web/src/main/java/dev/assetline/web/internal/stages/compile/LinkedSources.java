package dev.assetline.web.internal.stages.compile;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.Publication;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.stages.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows compiled code to the sources that count only on demand: the workers that it starts, the
 * stylesheets that it links, and what drawings and the like link in turn. Only the bundler knows
 * which scripts are part of the site, so the plan cannot do this.
 */
final class LinkedSources {
  /** What does this script compile to, if it is loaded so? */
  static final Query<Start, Outputs> STARTED = Query.named("compile the started script");

  private final Sources sources;
  private final Publication publication;
  private final Set<String> read = new HashSet<>();
  private final Set<String> compiled = new HashSet<>();

  record Start(String script, Loading loading) {
    @Override
    public String toString() {
      return script;
    }
  }

  LinkedSources(Sources sources) {
    this.sources = sources;
    this.publication = sources.conventions().publication();
  }

  /** The jobs for those of these files that are stylesheets, and have none yet. */
  List<Query.Call<Outputs>> stylesheets(List<String> linked) {
    List<Query.Call<Outputs>> jobs = new ArrayList<>();
    for (String path : linked) {
      if (sources.types().isStyle(path) && counts(path) && compiled.add(path)) {
        jobs.add(Outputs.OF_SOURCE.about(path));
      }
    }
    return jobs;
  }

  private boolean counts(String path) {
    return publication.isOnDemand(path) && !publication.isPrivate(path) && sources.exists(path);
  }

  /** These outputs, and all that they lead to. */
  Outputs complete(Outputs first) {
    List<@Nullable Outputs> parts = new ArrayList<>(List.of(first));
    for (Outputs last = first; ; ) {
      last.files().forEach(file -> compiled.add(file.originalPath()));
      Notes.Taker found = new Notes.Taker();
      List<Query.Call<Outputs>> jobs = stylesheets(last.notes().linkedFiles());
      uses(last, found)
          .forEach(
              (script, uses) -> {
                if (compiled.add(script)) {
                  jobs.add(STARTED.about(new Start(script, new Loading(List.copyOf(uses)))));
                }
              });
      if (jobs.isEmpty() && found.notes().linkedFiles().isEmpty()) {
        return Outputs.join(parts);
      }
      List<@Nullable Outputs> more = new ArrayList<>(sources.context().askAll(jobs));
      more.add(Outputs.of(null, found));
      last = Outputs.join(more);
      parts.add(last);
    }
  }

  /** How the sources in these outputs load scripts. What else they link goes into the notes. */
  private Map<String, Set<Use>> uses(Outputs outputs, Notes.Taker found) {
    Set<String> paths = new TreeSet<>(outputs.notes().taken());
    outputs.files().stream()
        .map(Asset::originalPath)
        .filter(sources.types()::isScript)
        .forEach(paths::add);
    outputs.notes().linkedFiles().stream()
        .filter(path -> counts(path) && sources.hasLinks(path))
        .forEach(paths::add);
    List<Document> documents =
        paths.stream()
            .filter(path -> publication.isOnDemand(path) && read.add(path))
            .map(Document::source)
            .toList();
    Iterator<@Nullable Uses> answers =
        sources.context().askAll(Document.USES.aboutEach(documents)).iterator();
    Map<String, Set<Use>> scripts = new TreeMap<>();
    outputs.notes().workers().forEach((worker, use) -> scripts.put(worker, EnumSet.of(use)));
    for (Document document : documents) {
      boolean code = sources.types().isScript(document.path());
      Uses uses = requireNonNullElse(answers.next(), Uses.NONE);
      if (uses.traits().contains(Uses.Trait.FAULTY)) {
        sources.context().askAll(List.of(Plan.CHECK.about(new Plan.Check(document.path(), true))));
      }
      for (Uses.Target target : uses.targets()) {
        String file = sources.source(target.candidates());
        if (file == null || publication.isPrivate(file)) {
          continue;
        }
        if (!target.use().runs() || !sources.types().isScript(file)) {
          found.linked(file);
        } else if (!code || isFetched(file, target.use(), document.path(), outputs.notes())) {
          scripts.computeIfAbsent(file, unused -> EnumSet.noneOf(Use.class)).add(target.use());
        }
      }
    }
    return scripts;
  }

  /** A small script may have been inlined, and a bundle holds what its parts import. */
  private static boolean isFetched(String script, Use use, String from, Notes notes) {
    return use == Use.IMPORT
        ? !notes.isTaken(from)
        : Collections.binarySearch(notes.linkedFiles(), script) >= 0;
  }
}
