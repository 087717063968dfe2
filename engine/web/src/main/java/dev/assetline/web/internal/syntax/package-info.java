/**
 * Reads scripts and stylesheets. {@link dev.assetline.web.internal.syntax.ScriptTokenizer} and
 * {@link dev.assetline.web.internal.syntax.StyleTokenizer} are the only code that tells strings and
 * comments from the rest. The other classes find imports, declarations and links in their {@link
 * dev.assetline.web.internal.syntax.Tokens}. All take any text, in linear time, and report no
 * errors: the compilers do that. A question about scopes goes to esbuild.
 */
@NullMarked
package dev.assetline.web.internal.syntax;

import org.jspecify.annotations.NullMarked;
