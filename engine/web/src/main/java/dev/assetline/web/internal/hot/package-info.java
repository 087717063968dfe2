/**
 * Builds a watch's scripts so that a save compiles one module, and a page can replace it. {@link
 * dev.assetline.web.internal.hot.HotModule} makes a function of each source module. {@link
 * dev.assetline.web.internal.hot.HotBundler} has esbuild link stubs in their place, which it need
 * not do again while the imports and exports stay. {@link
 * dev.assetline.web.internal.hot.JoinModules} puts the two together.
 */
@NullMarked
package dev.assetline.web.internal.hot;

import org.jspecify.annotations.NullMarked;
