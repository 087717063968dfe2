/** Lets configurations and plugins that were written for Node.js run on our V8. */
@NullMarked
package dev.assetline.web.internal.node;

import org.jspecify.annotations.NullMarked;
