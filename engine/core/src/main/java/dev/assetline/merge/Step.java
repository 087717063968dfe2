package dev.assetline.merge;

/** The states on disk that storing and merging pass through. Tests stop a process at each. */
enum Step {
  /** The chunk is whole in {@code incoming}, and the file's lock is not yet held. */
  RECEIVED,
  /** The file's folder has an index, but does not yet say whose it is. */
  FOLDER_MADE,
  /** The index announces the chunk. */
  INDEXED,
  /** The chunk is in its place. */
  STORED,
  /** The merged file is growing; passed before each chunk. */
  COPYING,
  /** The target is on the disk, which the staging folder does not know yet. */
  TARGET_WRITTEN,
  /** The staging folder knows that the target is on the disk. */
  PUBLISHED,
  /** Passed after each deleted chunk. */
  CHUNK_DELETED
}
