package dev.assetline.graph.internal.evaluation;

/** What a job can ask about the world outside its graph. Each is one {@link Question.Kind}. */
public enum Outside {
  FILE(Question.Kind.FILE),
  ENTRY(Question.Kind.ENTRY),
  TYPE(Question.Kind.TYPE),
  PLACE(Question.Kind.PLACE),
  SURROUNDINGS(Question.Kind.SURROUNDINGS);

  public final Question.Kind kind;

  Outside(Question.Kind kind) {
    this.kind = kind;
  }
}
