/** What the web steps hand the dev server, so that it can replace modules in an open page. */
@NullMarked
package dev.assetline.serve.internal;

import org.jspecify.annotations.NullMarked;
