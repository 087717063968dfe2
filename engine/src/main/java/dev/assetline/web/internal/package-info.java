/**
 * The web steps, one a file, and {@link dev.assetline.web.internal.Site}, which wires them. They
 * use only the graph's public API. Not API themselves: the plugin's parameters are the contract.
 */
@NullMarked
package dev.assetline.web.internal;

import org.jspecify.annotations.NullMarked;
