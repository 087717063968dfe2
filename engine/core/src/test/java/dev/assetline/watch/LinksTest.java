package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class LinksTest extends Scenario {
  @Parameter Mode mode;

  private Probe follow() throws Exception {
    return watch(mode.builder(), WatchRoot.of(root).followLinks(true));
  }

  @Test
  void aRootThatIsALinkKeepsItsSpellingAndMayBePointedElsewhere() throws Exception {
    put("../one/f", "1");
    put("../two/g", "1");
    link("current", "../one");
    Probe probe = watch(mode.builder(), WatchRoot.of(at("current")));
    append("../one/f");
    probe.expect("CHANGED current/f");
    link("current", "../two");
    probe.expect("REMOVED current/f", "ADDED current/g");
    append("../one/f");
    append("../two/g");
    probe.expect("CHANGED current/g");
  }

  @Test
  void linksThatAreNotFollowedAreReportedAsLinks() throws Exception {
    put("../folder/f", "1");
    Probe probe = watch(mode.builder());
    link("a", "../folder");
    probe.expect("ADDED a");
    append("../folder/f");
    probe.expectNothing();
    link("a", "../elsewhere");
    probe.expect("CHANGED a");
    assertThat(probe.watcher.snapshot().get(at("a")).type()).isEqualTo(Attributes.Type.LINK);
  }

  @Test
  void editsOfTheTargetsOfFollowedLinksAreSeen() throws Exception {
    put("../folder/f", "1");
    put("../file", "1");
    link("file", "../file");
    Probe probe = follow();
    link("folder", "../folder");
    probe.expect("ADDED folder/", "ADDED folder/f");
    append("../folder/f");
    put("../file", "2");
    probe.expect("CHANGED folder/f", "CHANGED file");
    delete("folder");
    probe.expect("REMOVED folder/", "REMOVED folder/f");
    append("../folder/f");
    probe.expectNothing();
  }

  @Test
  void aFileWithTwoSpellingsIsReportedUnderBoth() throws Exception {
    put("a/f", "1");
    link("b", "a");
    Probe probe = follow();
    append("a/f");
    probe.expect("CHANGED a/f", "CHANGED b/f");
  }

  @Test
  void aBrokenLinkIsFollowedOnceItsTargetAppears() throws Exception {
    link("a", "../later/folder");
    Probe probe = follow();
    put("../later/folder/f", "1");
    probe.expect("REMOVED a", "ADDED a/", "ADDED a/f");
    move("../later", "../gone");
    probe.expect("REMOVED a/f", "REMOVED a/", "ADDED a");
  }

  @Test
  void cyclesEndAtTheLinkThatClosesThem() throws Exception {
    put("a/f", "1");
    Probe probe = follow();
    link("a/up", "..");
    link("self", "self");
    probe.expect("ADDED a/up", "ADDED self");
    append("a/f");
    probe.expect("CHANGED a/f");
  }
}
