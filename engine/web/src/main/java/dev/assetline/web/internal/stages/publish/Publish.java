package dev.assetline.web.internal.stages.publish;

import dev.assetline.graph.Pipeline;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.weight.Notices;
import dev.assetline.web.internal.weight.PageLoads;
import dev.assetline.web.internal.weight.Remarks;
import dev.assetline.web.internal.weight.Report;

/** The stages after compiling: link, and then add what is not compiled or describes the rest. */
public final class Publish {
  private Publish() {}

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    SiteSettings settings = site.settings();
    FinalNames names = new FinalNames(site);
    Targets.addTo(builder, site);
    boolean reports = settings.purpose() == BuildPurpose.REPORT;
    if (reports) {
      PageLoads.addTo(builder, site);
    }
    boolean remarks = settings.layout().remarksOnDifferences() && settings.purpose().isOptimized();
    if (remarks) {
      Remarks.addTo(builder, site);
    }
    builder.answer(Templates.LINKED, names::template).transform("final names", names);
    if (UnlinkedFiles.applies(settings)) {
      builder.generate(
          "leave out unlinked files", UnlinkedFiles::mayBeOne, new UnlinkedFiles(site));
    }
    if (reports) {
      builder.generate("report", new Report(site));
    }
    if (settings.purpose().isForReading()) {
      return;
    }
    if (!settings.content().notices().isEmpty()) {
      builder.generate("list the libraries", new Notices(site));
    }
    if (settings.content().publicDirectory() != null) {
      builder.generate(
          "add public files",
          context ->
              context.in(Document.Role.PUBLIC.input(0)).readAll("**").forEach(context::emit));
    }
    addManifestTo(builder, settings, remarks);
    builder.generate(PlainCopies.NAME, new PlainCopies(site));
    if (settings.purpose().isOptimized()) {
      builder.generate("check the hashes of other pages", new ForeignHashes(site));
    }
    if (!settings.finish().liveReload().isEmpty()) {
      builder.generate("live reload", new LiveReloadLoader(settings));
    }
  }

  /** The manifest, and the compressed copies of all that is there by then. */
  public static void addManifestTo(
      Pipeline.Builder builder, SiteSettings settings, boolean remarks) {
    builder.generate("manifest", new Manifest(remarks));
    if (settings.finish().gzip() || settings.finish().brotli()) {
      Compress compress = new Compress(settings);
      builder.transform("compress", compress, compress);
    }
  }
}
