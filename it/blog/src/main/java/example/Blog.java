package example;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Input;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.serve.DevServer;
import java.nio.file.Path;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

// begin example
public class Blog {
  public static void main(String[] args) throws Exception {
    Pipeline blog = pipeline(Path.of("site"), Path.of("target/public"));
    blog.watch();
    System.out.println(DevServer.start(5180).serve(blog).uri());
  }

  static Pipeline pipeline(Path sources, Path output) {
    return Pipeline.builder()
        .input(Input.of(sources))
        .generate("index", Blog::index)
        .transform("page", "**/*.md", Blog::page)
        .transform("hide", "layout.html", (asset, context) -> null)
        .output(Output.to(output))
        .build();
  }

  static void index(Context context) {
    StringBuilder list = new StringBuilder();
    for (Asset post : context.readAll("posts/*.md")) {
      String title = post.text().lines().findFirst().orElse("").replace("# ", "");
      list.append("- [" + title + "](<" + post.withExtension("html").path() + ">)\n");
    }
    context.emit(Asset.of("index.md", list.toString()));
  }

  static Asset page(Asset markdown, Context context) {
    String html = HtmlRenderer.builder().build().render(Parser.builder().build().parse(markdown.text()));
    String layout = context.read("layout.html").text();
    return markdown.withExtension("html").withText(layout.replace("{{content}}", html));
  }
}
// end example
