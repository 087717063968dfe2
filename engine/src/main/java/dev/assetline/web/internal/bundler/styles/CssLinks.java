package dev.assetline.web.internal.bundler.styles;

import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the links in a piece of CSS, by having esbuild read it with {@link TaggedCss tags}. */
public final class CssLinks {
  private static final List<String> FLAGS =
      List.of("--bundle", "--outdir=out", "--tsconfig-raw={}");

  private final Esbuild esbuild;
  private final Jars jars;

  public CssLinks(Esbuild esbuild, Jars jars) {
    this.esbuild = esbuild;
    this.jars = jars;
  }

  /** The links in order. esbuild is asked only if there may be one. */
  public List<TaggedCss.Link> find(String css) throws InterruptedException {
    TaggedCss tagged = new TaggedCss(css);
    SortedMap<Integer, TaggedCss.Link> links = new TreeMap<>();
    for (TaggedCss.Link link : ImageSets.find(css)) {
      links.put(link.start(), link);
    }
    if (tagged.hasTags()) {
      String root = jars.root();
      EsbuildPlugin collector =
          new EsbuildPlugin() {
            @Override
            public Answer resolve(String path, String importer, String kind) {
              TaggedCss.Link link = tagged.link(path, kind.equals("import-rule"));
              if (link != null) {
                links.put(link.start(), link);
              }
              return kind.equals("entry-point")
                  ? Answer.file(root + File.separator + path)
                  : Answer.external(path);
            }

            @Override
            public Answer load(String file) {
              return Answer.contents(tagged.text(), "css", root);
            }
          };
      esbuild.build(new Esbuild.Request(Map.of("links", "links.css"), FLAGS, root), collector);
    }
    return new ArrayList<>(links.values());
  }
}
