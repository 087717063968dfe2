/** The stages that turn compiled files into the site: names, links, the manifest and copies. */
@NullMarked
package dev.assetline.web.internal.stages.publish;

import org.jspecify.annotations.NullMarked;
