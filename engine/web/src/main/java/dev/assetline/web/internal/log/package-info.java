/** What builds, watches and checks say to the user. */
@NullMarked
package dev.assetline.web.internal.log;

import org.jspecify.annotations.NullMarked;
