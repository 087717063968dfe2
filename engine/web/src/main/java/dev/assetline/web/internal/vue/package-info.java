/**
 * Vue's single-file components, compiled by the compiler that comes with the project's {@code vue}
 * library.
 */
@NullMarked
package dev.assetline.web.internal.vue;

import org.jspecify.annotations.NullMarked;
