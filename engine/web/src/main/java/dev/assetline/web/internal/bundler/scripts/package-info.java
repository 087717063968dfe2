/** What a script is, and which files its imports name. */
@NullMarked
package dev.assetline.web.internal.bundler.scripts;

import org.jspecify.annotations.NullMarked;
