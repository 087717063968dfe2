package dev.assetline.graph;

import dev.assetline.asset.Diagnostic;
import java.time.Duration;

/** Hears what a pipeline does. An exception from a listener is logged and stops nothing. */
public interface Listener {
  /** A job starts. Called on the job's thread, so from several at once. */
  default void jobStarted(Job job) {}

  /** A job has ended, well or not. Called on the job's thread. */
  default void jobFinished(Job job, Duration took) {}

  /** Called for each error of a wave, before {@link #waveFinished}. */
  default void error(Diagnostic error) {}

  /** Something for the user that fails nothing: a wait for another writer, a watch limit. */
  default void notice(String message) {}

  /** The output is written when this returns. {@link #waveFinished} always follows. */
  default void beforeWrite() {}

  /** A wave has ended, well or not, and its output is written. */
  default void waveFinished(Wave wave) {}
}
