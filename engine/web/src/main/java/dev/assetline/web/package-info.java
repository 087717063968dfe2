/**
 * Builds, watches and checks a site. Give {@link dev.assetline.web.Settings} to a {@link
 * dev.assetline.web.Site}, or run {@link dev.assetline.web.Main}.
 */
@NullMarked
package dev.assetline.web;

import org.jspecify.annotations.NullMarked;
