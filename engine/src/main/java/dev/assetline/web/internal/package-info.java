/**
 * The web steps. {@link dev.assetline.web.internal.Site} puts the stages in order, and {@link
 * dev.assetline.web.internal.Toolchain} lists the languages and link finders. Nothing below this
 * package is API: the plugin's parameters are the contract.
 */
@NullMarked
package dev.assetline.web.internal;

import org.jspecify.annotations.NullMarked;
