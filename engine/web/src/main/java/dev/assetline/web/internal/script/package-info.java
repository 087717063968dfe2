/**
 * Runs a script of the project's package.json in the place of our own pipeline: gets Node.js and
 * the packages, finds the script's inputs and its output, and runs it once for each state of the
 * inputs.
 */
@NullMarked
package dev.assetline.web.internal.script;

import org.jspecify.annotations.NullMarked;
