/** File plumbing that several packages share. Not API: it changes without notice. */
@NullMarked
package dev.assetline.internal;

import org.jspecify.annotations.NullMarked;
