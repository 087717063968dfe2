/** Imports in any language: their suffixes, who imports what, and the cures for those that fail. */
@NullMarked
package dev.assetline.web.internal.bundler.imports;

import org.jspecify.annotations.NullMarked;
