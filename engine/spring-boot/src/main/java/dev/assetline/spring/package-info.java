/** What a Spring application names in its own code. */
@NullMarked
package dev.assetline.spring;

import org.jspecify.annotations.NullMarked;
