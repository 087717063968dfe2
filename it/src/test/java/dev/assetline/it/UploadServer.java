package dev.assetline.it;

import dev.assetline.merge.Chunk;
import dev.assetline.merge.ChunkRejectedException;
import dev.assetline.merge.ChunkStore;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.catalina.startup.Tomcat;

/**
 * A servlet that takes the chunks of Resumable.js and Dropzone, in a process that a test can kill.
 */
public final class UploadServer extends HttpServlet {
  private static final long serialVersionUID = 1;

  private final transient ChunkStore store;
  private final AtomicInteger allowance;

  private UploadServer(ChunkStore store, int allowance) {
    this.store = store;
    this.allowance = new AtomicInteger(allowance);
  }

  /** Takes a folder, a port, and how many chunks to accept before it stalls. */
  public static void main(String[] args) throws Exception {
    Path dir = Path.of(args[0]);
    ChunkStore store = ChunkStore.open(dir.resolve("staging"), dir.resolve("files"));
    store.recover(name -> System.out.println("MERGED " + name));
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(dir.resolve("tomcat").toString());
    tomcat.setPort(Integer.parseInt(args[1]));
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    org.apache.catalina.Context context = tomcat.addContext("", dir.toString());
    Tomcat.addServlet(context, "upload", new UploadServer(store, Integer.parseInt(args[2])))
        .setMultipartConfigElement(new jakarta.servlet.MultipartConfigElement(""));
    context.addServletMapping("/*", "upload");
    tomcat.start();
    System.out.println("Listening");
    tomcat.getServer().await();
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("Access-Control-Allow-Headers", "*");
    if (request.getMethod().equals("GET")) {
      response.setStatus(hasChunk(request) ? 200 : 204);
    } else if (request.getMethod().equals("POST")) {
      Part part = request.getPart("file");
      Chunk chunk =
          request.getParameter("resumableIdentifier") == null
              ? fromDropzone(request, part)
              : fromResumable(request, part);
      try (InputStream in = part.getInputStream()) {
        System.out.println(
            store.put(chunk, allowance.decrementAndGet() < 0 ? stalling(in) : in)
                + " "
                + chunk.name());
      } catch (ChunkRejectedException e) {
        response.sendError(400, e.getMessage());
      }
    }
  }

  /** Half a chunk, and then nothing until the process is killed. */
  private static InputStream stalling(InputStream in) {
    return new FilterInputStream(in) {
      private boolean started;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        if (started) {
          System.out.println("Stalled");
          new Semaphore(0).acquireUninterruptibly();
        }
        started = true;
        return super.read(bytes, offset, Math.min(length, 100));
      }
    };
  }

  private boolean hasChunk(HttpServletRequest request) throws IOException {
    int number = Integer.parseInt(request.getParameter("resumableChunkNumber"));
    return store
        .progress(request.getParameter("resumableIdentifier"))
        .filter(progress -> !progress.missing().contains(number))
        .isPresent();
  }

  // begin example
  static Chunk fromResumable(HttpServletRequest request, Part file) {
    int number = Integer.parseInt(request.getParameter("resumableChunkNumber"));
    int total = Integer.parseInt(request.getParameter("resumableTotalChunks"));
    return Chunk.of(request.getParameter("resumableRelativePath"), number, total, file.getSize())
        .withUploadId(request.getParameter("resumableIdentifier"));
  }

  static Chunk fromDropzone(HttpServletRequest request, Part file) {
    if (request.getParameter("dzuuid") == null) { // A small file comes in one piece.
      return Chunk.of(file.getSubmittedFileName(), 1, 1, file.getSize())
          .withUploadId(UUID.randomUUID().toString());
    }
    int number = Integer.parseInt(request.getParameter("dzchunkindex")) + 1;
    int total = Integer.parseInt(request.getParameter("dztotalchunkcount"));
    return Chunk.of(file.getSubmittedFileName(), number, total, file.getSize())
        .withUploadId(request.getParameter("dzuuid"));
  }
  // end example
}
