/** The application's resources: which are templates or static files, and where they are copied. */
@NullMarked
package dev.assetline.web.internal.application;

import org.jspecify.annotations.NullMarked;
