/** Ready-made transforms for any pipeline. */
@NullMarked
package dev.assetline.steps;

import org.jspecify.annotations.NullMarked;
