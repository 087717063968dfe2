/** Says what a site is made of: the report on its weight, and the notices of its libraries. */
@NullMarked
package dev.assetline.web.internal.weight;

import org.jspecify.annotations.NullMarked;
