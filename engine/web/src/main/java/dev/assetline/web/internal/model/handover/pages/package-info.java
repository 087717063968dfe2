/** What pages and scripts link to, and how they load it. */
@NullMarked
package dev.assetline.web.internal.model.handover.pages;

import org.jspecify.annotations.NullMarked;
