/**
 * The goals. They turn parameters and Maven's model into calls of the engine. The parameters are
 * the contract; no class here is API.
 */
@NullMarked
package dev.assetline.maven;

import org.jspecify.annotations.NullMarked;
