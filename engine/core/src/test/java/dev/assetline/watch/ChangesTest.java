package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class ChangesTest extends Scenario {
  @Parameter Mode mode;

  @Test
  void aFileIsAddedEditedRenamedAndRemoved() throws Exception {
    Probe probe = watch(mode.builder());
    put("a", "1");
    probe.expect("ADDED a");
    append("a");
    probe.expect("CHANGED a");
    move("a", "b");
    probe.expect("REMOVED a", "ADDED b");
    delete("b");
    probe.expect("REMOVED b");
  }

  @Test
  void aChangeCarriesTheAttributesAndARemovalTheLastKnownOnes() throws Exception {
    Probe probe = watch(mode.builder());
    Path file = put("a", "123");
    Attributes attributes =
        new Attributes(Attributes.Type.FILE, 3, Files.getLastModifiedTime(file).toInstant());
    probe.catchUp();
    delete("a");
    probe.catchUp();
    assertThat(probe.changes)
        .containsExactly(
            new Change(Change.Kind.ADDED, file, attributes),
            new Change(Change.Kind.REMOVED, file, attributes));
  }

  @Test
  void nestedFoldersWithAFileWrittenAtOnceAreReportedAndWatched() throws Exception {
    Probe probe = watch(mode.builder());
    put("a/b/c/f", "1");
    probe.expect("ADDED a/", "ADDED a/b/", "ADDED a/b/c/", "ADDED a/b/c/f");
    append("a/b/c/f");
    probe.expect("CHANGED a/b/c/f");
    delete("a");
    probe.expect("REMOVED a/", "REMOVED a/b/", "REMOVED a/b/c/", "REMOVED a/b/c/f");
  }

  @Test
  void aRenamedFolderReportsItsEntriesInOrderAndIsWatchedUnderItsNewName() throws Exception {
    put("a/b/f", "1");
    Probe probe = watch(mode.builder());
    holdListener(probe);
    move("a", "z");
    releaseListener();
    probe.catchUp();
    assertThat(probe.heard())
        .containsSubsequence("REMOVED a/b/f", "REMOVED a/b/", "REMOVED a/")
        .containsSubsequence("ADDED z/", "ADDED z/b/", "ADDED z/b/f")
        .hasSize(7);
    probe.changes.clear();
    append("z/b/f");
    probe.expect("CHANGED z/b/f");
  }

  @Test
  void aTreeMovedInIsWatchedAndOneMovedOutIsNot() throws Exception {
    put("../outside/b/f", "1");
    Probe probe = watch(mode.builder());
    move("../outside", "a");
    probe.expect("ADDED a/", "ADDED a/b/", "ADDED a/b/f");
    append("a/b/f");
    probe.expect("CHANGED a/b/f");
    move("a", "../outside");
    probe.expect("REMOVED a/", "REMOVED a/b/", "REMOVED a/b/f");
    put("../outside/b/g", "1");
    probe.expectNothing();
  }

  @Test
  void aRenameOfLetterCaseOnlyIsARemovalAndAnAddition() throws Exception {
    put("logo", "1");
    Probe probe = watch(mode.builder());
    move("logo", "LOGO");
    probe.expect("REMOVED logo", "ADDED LOGO");
  }

  @Test
  void aFileBecomesAFolderAndAFileAgain() throws Exception {
    put("a", "1");
    Probe probe = watch(mode.builder());
    delete("a");
    put("a/f", "1");
    probe.expect("REMOVED a", "ADDED a/", "ADDED a/f");
    delete("a");
    put("a", "2");
    probe.expect("REMOVED a/f", "REMOVED a/", "ADDED a");
  }

  @Test
  void aFileIsRemovedMadeAgainAndEdited() throws Exception {
    put("a", "1");
    Probe probe = watch(mode.builder());
    delete("a");
    probe.expect("REMOVED a");
    put("a", "1");
    probe.expect("ADDED a");
    append("a");
    probe.expect("CHANGED a");
  }

  @Test
  void aFolderThatIsMadeAgainBetweenTwoLooksStaysWatched() throws Exception {
    put("a/f", "1");
    Probe probe = watch(mode.builder());
    holdListener(probe);
    delete("a");
    put("a/f", "2");
    releaseListener();
    probe.expect("ADDED hold", "CHANGED a/f");
    put("a/g", "1");
    probe.expect("ADDED a/g");
  }

  @Test
  void namesMayHaveGlobCharactersSpacesAndOtherScripts() throws Exception {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "needs UTF-8 file names");
    Files.createDirectory(at("[a] {b}"));
    Probe probe = watch(mode.builder(), WatchRoot.of(at("[a] {b}")));
    put("[a] {b}/*?.css", "1");
    put("[a] {b}/ файл 図 ", "1");
    probe.expect("ADDED [a] {b}/*?.css", "ADDED [a] {b}/ файл 図 ");
  }

  @DisabledOnOs(OS.WINDOWS)
  @Test
  void aPipeIsReportedButNeverOpened() throws Exception {
    run("mkfifo", "old", "../new");
    Probe probe = watch(mode.builder());
    move("../new", "new");
    probe.expect("ADDED new");
    assertThat(probe.watcher.snapshot().get(at("old")).type()).isEqualTo(Attributes.Type.OTHER);
  }
}
