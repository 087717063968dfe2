/** One wave from its start to its end: look at the inputs, evaluate, write, save. */
@NullMarked
package dev.assetline.graph.internal.waves;

import org.jspecify.annotations.NullMarked;
