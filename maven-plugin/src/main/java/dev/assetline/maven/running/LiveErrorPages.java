package dev.assetline.maven.running;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives live reload to the error pages of a Boot application, so that they give way to the mended
 * page.
 *
 * <p>This class runs in the application, and Maven never loads it. {@link SpringBootRun} copies its
 * one class file, so it can use only the JDK and the servlet API, and can have no nested class.
 */
public final class LiveErrorPages implements Filter {
  /** The system property with the URI of the script in which a watch names its server. */
  static final String LOADER = "assetline.loader";

  private static final Pattern CLIENT = Pattern.compile("\"(http://localhost:[\\w/.]+)\"");
  private static final Pattern NONCE =
      Pattern.compile("(?:script|default)-src[^;]*?'nonce-([\\w+/=-]+)'");

  /**
   * Boot makes its filter beans as the server starts. It maps them to requests but to no error
   * page.
   */
  public LiveErrorPages(Optional<ServletContext> server) {
    FilterRegistration.Dynamic mapping =
        server.isEmpty() ? null : server.get().addFilter("assetlineErrorPages", this);
    if (mapping != null) {
      mapping.setAsyncSupported(true);
      mapping.addMappingForUrlPatterns(EnumSet.of(DispatcherType.ERROR), false, "/*");
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    // An open page fetches its address before it reloads, and stays if that answer has no client.
    if (!(request instanceof HttpServletRequest asked)
        || !"navigate".equals(asked.getHeader("Sec-Fetch-Mode"))
        || !(response instanceof HttpServletResponse page)) {
      chain.doFilter(request, response);
      return;
    }
    try {
      chain.doFilter(request, page);
    } catch (ServletException | IOException | RuntimeException e) {
      // It is too late for an error page, and a browser runs nothing of a page that breaks off.
      if (page.isCommitted()) {
        endWithClient(page);
      }
      throw e;
    }
    if (request.getDispatcherType() == DispatcherType.ERROR) {
      endWithClient(page);
    }
  }

  private static void endWithClient(HttpServletResponse page) {
    if (!String.valueOf(page.getContentType()).startsWith("text/html")) {
      return;
    }
    try {
      String tag = tagFor(page);
      try (Writer out = page.getWriter()) {
        out.write(tag);
      } catch (IllegalStateException writtenAsBytes) {
        try (OutputStream out = page.getOutputStream()) {
          out.write(tag.getBytes(US_ASCII));
        }
      }
    } catch (IOException e) {
      // No watch is running, or the page is closed already.
    }
  }

  private static String tagFor(HttpServletResponse page) throws IOException {
    Matcher client =
        CLIENT.matcher(Files.readString(Path.of(URI.create(System.getProperty(LOADER)))));
    Matcher nonce = NONCE.matcher(String.valueOf(page.getHeader("Content-Security-Policy")));
    return client.find()
        ? "<script src=\"%s\" async=\"async\" crossorigin=\"anonymous\"%s></script>"
            .formatted(client.group(1), nonce.find() ? " nonce=\"" + nonce.group(1) + "\"" : "")
        : "";
  }
}
