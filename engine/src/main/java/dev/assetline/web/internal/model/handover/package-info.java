/** What one stage hands to a later one. Each type here owns its place and its encoding. */
@NullMarked
package dev.assetline.web.internal.model.handover;

import org.jspecify.annotations.NullMarked;
