package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.caoccao.javet.enums.JSRuntimeType;
import com.caoccao.javet.exceptions.JavetException;
import com.caoccao.javet.interop.V8Runtime;
import com.caoccao.javet.interop.callback.IJavetDirectCallable;
import com.caoccao.javet.interop.callback.JavetCallbackContext;
import com.caoccao.javet.interop.callback.JavetCallbackType;
import com.caoccao.javet.interop.executors.IV8Executor;
import com.caoccao.javet.interop.loader.IJavetLibLoadingListener;
import com.caoccao.javet.interop.loader.JavetLibLoader;
import com.caoccao.javet.values.V8Value;
import com.caoccao.javet.values.reference.IV8Cacheable;
import com.caoccao.javet.values.reference.V8Module;
import com.caoccao.javet.values.reference.V8Script;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The program in the child JVM. It runs the JavaScript that a {@link JsCompiler} sends it. */
public final class V8Host {
  private final BlockingQueue<EsbuildPacket> inbox = new LinkedBlockingQueue<>();
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final V8Runtime runtime;
  private int call;
  private @Nullable IV8Cacheable compiler;

  private V8Host() throws JavetException {

    runtime = com.caoccao.javet.interop.V8Host.getV8Instance().createV8Runtime();
    IJavetDirectCallable.NoThisAndResult<Exception> ask = this::ask;
    runtime
        .getGlobalObject()
        .bindFunction(
            new JavetCallbackContext("__ask", JavetCallbackType.DirectCallNoThisAndResult, ask));
  }

  /** The one argument is the folder of the native library. */
  public static void main(String[] arguments) throws Exception {
    JavetLibLoader.setLibLoadingListener(
        new IJavetLibLoadingListener() {
          @Override
          public File getLibPath(JSRuntimeType type) {
            return new File(arguments[0]);
          }

          @Override
          public boolean isDeploy(JSRuntimeType type) {
            return false;
          }
        });
    new V8Host().serve();
  }

  /** On a thread of its own, so that this process ends with its parent even in an endless loop. */
  private void read() {
    try (InputStream in = new BufferedInputStream(System.in)) {
      while (true) {
        inbox.add(EsbuildPacket.readFrom(in));
      }
    } catch (IOException parentIsGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void serve() throws IOException, InterruptedException {
    // Only now, so that a process with no input has loaded all classes for the ClassArchive.
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
    while (true) {
      EsbuildPacket request = inbox.take();
      call = request.id();
      Map<String, Object> response;
      try {
        response = run(request.value());
      } catch (JavetException e) {
        response = Map.of("error", String.valueOf(e.getMessage()));
      }
      out.write(new EsbuildPacket(call, false, response).encode());
    }
  }

  private Map<String, Object> run(Map<String, Object> request) throws JavetException {
    String text = EsbuildPacket.text(request, "text");
    switch (EsbuildPacket.text(request, "command")) {
      case "driver" -> runtime.getExecutor(text).executeVoid();
      case "script" -> {
        V8Script script = executor(request).compileV8Script();
        script.executeVoid();
        compiler = script;
      }
      case "module" -> {
        V8Module module = executor(request).setModule(true).compileV8Module();
        module.executeVoid();
        runtime.getGlobalObject().set("exports", module.getNamespace());
        compiler = module;
      }
      case "bytecode" -> {
        return Map.of("compiled", requireNonNull(compiler).getCachedData());
      }
      default -> {
        // V8 settles all promises before this returns.
        runtime.getGlobalObject().invokeVoid("__start", text);
        return Map.of("text", runtime.getGlobalObject().invokeString("__finish"));
      }
    }
    return Map.of();
  }

  private IV8Executor executor(Map<String, Object> request) throws JavetException {
    byte[] compiled = (byte[]) requireNonNull(request.get("compiled"));
    String source = new String((byte[]) requireNonNull(request.get("source")), UTF_8);
    return runtime
        .getExecutor(source, compiled.length == 0 ? null : compiled)
        .setResourceName("compiler");
  }

  private V8Value ask(V8Value... question)
      throws IOException, InterruptedException, JavetException {
    out.write(new EsbuildPacket(call, true, Map.of("text", question[0].toString())).encode());
    return inbox.take().value().get("text") instanceof String answer
        ? runtime.createV8ValueString(answer)
        : runtime.createV8ValueNull();
  }
}
