/**
 * npm packages, in jars and in {@code node_modules}. All are folders by the time that they are
 * read.
 */
@NullMarked
package dev.assetline.web.internal.libraries;

import org.jspecify.annotations.NullMarked;
