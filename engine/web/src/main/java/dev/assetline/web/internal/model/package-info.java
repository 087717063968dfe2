/**
 * What all steps agree on: what a language and a link finder are, what a path means, and how a job
 * reads a source.
 */
@NullMarked
package dev.assetline.web.internal.model;

import org.jspecify.annotations.NullMarked;
