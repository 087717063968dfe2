/** The link finders: where pages, templates and other documents name files. They only read. */
@NullMarked
package dev.assetline.web.internal.pages;

import org.jspecify.annotations.NullMarked;
