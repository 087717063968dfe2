/**
 * The web steps. {@link dev.assetline.web.internal.SitePipeline} puts the stages in order, and
 * {@link dev.assetline.web.internal.Toolchain} lists the languages and link finders. Nothing from
 * here down is API.
 */
@NullMarked
package dev.assetline.web.internal;

import org.jspecify.annotations.NullMarked;
