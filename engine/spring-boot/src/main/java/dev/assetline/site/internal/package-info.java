/** Finds the files of a built site and answers requests for them, with the JDK alone. */
@NullMarked
package dev.assetline.site.internal;

import org.jspecify.annotations.NullMarked;
