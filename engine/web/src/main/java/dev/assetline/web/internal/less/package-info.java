/** The Less language, compiled by the project's own {@code less} library. */
@NullMarked
package dev.assetline.web.internal.less;

import org.jspecify.annotations.NullMarked;
