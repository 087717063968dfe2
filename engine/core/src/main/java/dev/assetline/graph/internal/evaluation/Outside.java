package dev.assetline.graph.internal.evaluation;

import java.util.function.UnaryOperator;

/** What a job can ask about the world outside its graph. Each is one {@link Question.Kind}. */
public enum Outside {
  FILE(Question.Kind.FILE),
  ENTRY(Question.Kind.ENTRY),
  TYPE(Question.Kind.TYPE),
  PLACE(Question.Kind.PLACE),
  SURROUNDINGS(Question.Kind.SURROUNDINGS);

  /** Answers the questions to the surroundings. */
  public interface Answers extends UnaryOperator<String> {}

  public final Question.Kind kind;

  Outside(Question.Kind kind) {
    this.kind = kind;
  }
}
