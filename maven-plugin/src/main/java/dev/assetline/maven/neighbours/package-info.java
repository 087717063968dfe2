/**
 * What adapts us to other tools: the war and resources plugins, Spring Boot, the build cache and
 * Eclipse.
 */
@NullMarked
package dev.assetline.maven.neighbours;

import org.jspecify.annotations.NullMarked;
