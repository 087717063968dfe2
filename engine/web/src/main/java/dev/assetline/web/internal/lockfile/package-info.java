/** Reads the lock files of npm, pnpm and Yarn, and gives each package a place. */
@NullMarked
package dev.assetline.web.internal.lockfile;

import org.jspecify.annotations.NullMarked;
