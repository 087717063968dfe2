package dev.assetline.it;

import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Spells out what programs and poms can rely on, one fact on a line. */
final class PublicApi {
  private PublicApi() {}

  /** Each path is a jar or a folder of classes. */
  static SortedSet<String> of(List<Path> libraries, Path plugin) throws Exception {
    SortedSet<String> facts = new TreeSet<>();
    for (Path library : libraries) {
      try (FileSystem jar =
          Files.isDirectory(library) ? null : FileSystems.newFileSystem(library)) {
        for (String file : Project.list(jar == null ? library : jar.getPath("/"))) {
          if (file.matches("dev/assetline/.*\\.class") && !file.contains("/internal/")) {
            describe(
                Class.forName(
                    file.replace(".class", "").replace('/', '.'),
                    false,
                    PublicApi.class.getClassLoader()),
                facts);
          }
        }
      }
    }
    try (FileSystem jar = Files.isDirectory(plugin) ? null : FileSystems.newFileSystem(plugin)) {
      describeGoals(
          (jar == null ? plugin : jar.getPath("/")).resolve("META-INF/maven/plugin.xml"), facts);
    }
    return facts;
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static void describe(Class<?> type, Set<String> facts) {
    if (!isVisible(type)) {
      return;
    }
    List<String> own = new ArrayList<>(List.of(type.toGenericString()));
    for (Class<?> above = type; above != null; above = above.getSuperclass()) {
      Stream.concat(
              Stream.ofNullable(above.getGenericSuperclass()),
              Stream.of(above.getGenericInterfaces()))
          .forEach(parent -> own.add("is a " + parent.getTypeName()));
    }
    // An addition to either list would break those who implement the type, or take it apart.
    if (type.isInterface()) {
      own.add(
          "must implement "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    } else if (type.isRecord()) {
      own.add(
          "has components "
              + Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
    }
    Stream.of(type.getFields()).forEach(field -> own.add(field.toGenericString()));
    Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .forEach(
            member ->
                own.add(
                    member
                        .toGenericString()
                        .replace("synchronized ", "")
                        .replace(type.getName() + ".", "")));
    own.stream()
        .filter(fact -> !fact.contains(".internal.") && !fact.equals("is a java.lang.Object"))
        .forEach(
            fact ->
                facts.add(
                    (type.getName() + ": " + fact)
                        .replaceAll("java\\.lang\\.|dev\\.assetline\\.|public ", "")));
  }

  private static void describeGoals(Path descriptor, Set<String> facts) throws Exception {
    try (InputStream in = Files.newInputStream(descriptor)) {
      NodeList parameters =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(in)
              .getElementsByTagName("parameter");
      for (int i = 0; i < parameters.getLength(); i++) {
        Element parameter = (Element) parameters.item(i);
        Element goal = (Element) parameter.getParentNode().getParentNode();
        String name = text(parameter, "name");
        if (text(parameter, "editable").equals("true")) {
          facts.add("goal " + text(goal, "goal") + ": in phase [" + text(goal, "phase") + "]");
          facts.add(
              "goal "
                  + text(goal, "goal")
                  + ": "
                  + name
                  + " "
                  + text(parameter, "type").replace("java.lang.", "")
                  + " "
                  + text((Element) goal.getElementsByTagName("configuration").item(0), name));
        }
      }
    }
  }

  private static String text(Element parent, String child) {
    NodeList found = parent.getElementsByTagName(child);
    return found.getLength() == 0 ? "" : found.item(0).getTextContent().strip();
  }
}
