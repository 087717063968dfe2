/** Reads what a project's own files say of its build: its Vite configuration, and its variables. */
@NullMarked
package dev.assetline.web.internal.project;

import org.jspecify.annotations.NullMarked;
