/**
 * What one step hands to another: the answers to queries, each with its query as a constant, and
 * the attributes that travel with an asset.
 */
@NullMarked
package dev.assetline.web.internal.model.handover;

import org.jspecify.annotations.NullMarked;
