/** React and Preact: the runtime for their JSX, and hot updates that keep React's state. */
@NullMarked
package dev.assetline.web.internal.react;

import org.jspecify.annotations.NullMarked;
