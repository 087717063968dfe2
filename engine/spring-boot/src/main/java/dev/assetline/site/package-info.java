/** What templates and Java code ask of a built site while the application runs. */
@NullMarked
package dev.assetline.site;

import org.jspecify.annotations.NullMarked;
