/** What a build tool tells a build of itself, and of the application around the site. */
@NullMarked
package dev.assetline.web.host;

import org.jspecify.annotations.NullMarked;
