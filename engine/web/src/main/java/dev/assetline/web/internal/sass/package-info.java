/** The Sass language: its rules for imports, and Dart Sass as a process. */
@NullMarked
package dev.assetline.web.internal.sass;

import org.jspecify.annotations.NullMarked;
