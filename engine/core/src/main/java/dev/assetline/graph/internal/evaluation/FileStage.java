package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.sources.SourceTree;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Adds the files of an input. */
final class FileStage extends Stage {
  private final SourceTree tree;
  private final IdentityHashMap<SourceTree.Source, Layer.Entry> entries = new IdentityHashMap<>();
  private Set<String> hidden = Set.of();

  FileStage(Layer before, Layer after, SourceTree tree) {
    super(before, after);
    this.tree = tree;
  }

  @Override
  void produce(Evaluator evaluator) {
    for (Diagnostic remark : tree.remarks()) {
      evaluator.findings.add(remark);
    }
    for (SourceTree.Change change : tree.takeChanges()) {
      if (change.before() != null) {
        withdraw(requireNonNull(entries.remove(change.before())));
      }
      if (change.now() != null) {
        Layer.Entry entry = Layer.Entry.of(change.now().asset(), null);
        entries.put(change.now(), entry);
        add(entry);
      }
    }
    for (Set<String> paths : List.of(hidden, evaluator.request.hidden())) {
      for (String path : paths) {
        touch(path);
      }
    }
    hidden = evaluator.request.hidden();
  }

  @Override
  boolean hides(String path) {
    return hidden.contains(path);
  }
}
