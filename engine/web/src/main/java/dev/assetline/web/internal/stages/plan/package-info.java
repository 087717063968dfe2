/** The queries that find out what pages and scripts load, and so what must be built, and how. */
@NullMarked
package dev.assetline.web.internal.stages.plan;

import org.jspecify.annotations.NullMarked;
