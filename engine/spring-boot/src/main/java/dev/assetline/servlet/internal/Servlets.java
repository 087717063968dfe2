package dev.assetline.servlet.internal;

import dev.assetline.site.Assets;
import dev.assetline.site.internal.Content;
import dev.assetline.site.internal.Folder;
import dev.assetline.site.internal.Reply;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the filter and Spring MVC both do with the servlet API. */
public final class Servlets {
  /** The attribute of the context that says where its files are served, below the context path. */
  public static final String PREFIX = Servlets.class.getName() + ".prefix";

  private static final String FOLDER = Servlets.class.getName() + ".folder";

  private Servlets() {}

  /** There is one for each application. */
  public static Folder folderOf(ServletContext context) {
    if (context.getAttribute(FOLDER) instanceof Folder known) {
      return known;
    }
    Folder folder =
        Folder.onClassPath(context.getClassLoader(), path -> context.getResource("/" + path));
    context.setAttribute(FOLDER, folder);
    return folder;
  }

  public static Assets assetsOf(ServletContext context, String contextPath) {
    return new Assets(
        folderOf(context), contextPath + Objects.toString(context.getAttribute(PREFIX), "/"));
  }

  /** An error page and an include must keep the status that they have. */
  public static boolean asksForFile(HttpServletRequest request, HttpServletResponse response) {
    return isRead(request)
        && response.getStatus() == HttpServletResponse.SC_OK
        && (request.getDispatcherType() == DispatcherType.REQUEST
            || request.getDispatcherType() == DispatcherType.FORWARD);
  }

  public static boolean isRead(HttpServletRequest request) {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  /** Returns whether there was a reply. */
  public static boolean send(
      @Nullable Reply reply, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (reply == null) {
      return false;
    }
    response.setStatus(reply.status());
    reply
        .headers()
        .forEach(
            (name, value) -> {
              if (name.equals("Vary")) {
                response.addHeader(name, value);
              } else if (name.equals("Content-Type")) {
                response.setContentType(value);
              } else if (!name.equals("Cache-Control") || !response.containsHeader(name)) {
                // The application's own filter has the last word on caching.
                response.setHeader(name, value);
              }
            });
    Content body = reply.body();
    if (body != null) {
      response.setContentLengthLong(reply.length());
      if (request.getMethod().equals("GET")) {
        write(reply, body.bytes(), response.getOutputStream());
      }
    }
    return true;
  }

  private static void write(Reply reply, byte @Nullable [] whole, OutputStream out)
      throws IOException {
    if (whole != null) {
      out.write(whole, (int) reply.start(), (int) reply.length());
      return;
    }
    try (InputStream in = reply.open()) {
      byte[] buffer = new byte[1 << 16];
      for (long left = reply.length(), read = 1; left > 0 && read > 0; left -= read) {
        read = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
        out.write(buffer, 0, (int) read);
      }
    }
  }
}
