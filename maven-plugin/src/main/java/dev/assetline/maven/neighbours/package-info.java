/** What adapts us to other tools: the war and resources plugins, the build cache and Eclipse. */
@NullMarked
package dev.assetline.maven.neighbours;

import org.jspecify.annotations.NullMarked;
