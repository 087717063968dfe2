/** Fetches npm packages, checks them, and keeps them once for each user. */
@NullMarked
package dev.assetline.web.internal.registry;

import org.jspecify.annotations.NullMarked;
