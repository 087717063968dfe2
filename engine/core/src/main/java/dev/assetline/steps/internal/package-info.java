/** What the ready-made transforms share with the web steps. Not API: it changes without notice. */
@NullMarked
package dev.assetline.steps.internal;

import org.jspecify.annotations.NullMarked;
