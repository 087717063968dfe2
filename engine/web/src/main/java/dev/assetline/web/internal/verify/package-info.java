/** Opens a built site in a browser, and says what is wrong with it. */
@NullMarked
package dev.assetline.web.internal.verify;

import org.jspecify.annotations.NullMarked;
